import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

function installedBrowser() {
  const { CHROME_PATH, PATH = "", PROGRAMFILES, LOCALAPPDATA } = process.env;
  if (CHROME_PATH && !existsSync(CHROME_PATH))
    throw new Error(`CHROME_PATH is ${CHROME_PATH}, which does not exist.`);
  return [
    CHROME_PATH,
    ...PATH.split(delimiter).flatMap((folder) => COMMANDS.map((command) => join(folder, command))),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    ...[PROGRAMFILES, process.env["PROGRAMFILES(X86)"], LOCALAPPDATA].map(
      (root) => root && join(root, "Google/Chrome/Application/chrome.exe"),
    ),
    chromium.executablePath(),
  ].find((path) => path && existsSync(path));
}

/** The path of an installed Chrome or Chromium. Where there is none it gets one, or fails: it never skips. */
export function findBrowser() {
  const canUseApt = process.getuid?.() === 0 && existsSync("/etc/debian_version");
  const installers = [
    ...(canUseApt
      ? ["apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium"]
      : []),
    "npx playwright-core install --no-shell chromium",
  ];
  for (const command of installers) {
    if (installedBrowser()) break;
    console.log(`No Chrome or Chromium found. Running: ${command}`);
    spawnSync(command, {
      shell: true,
      stdio: "inherit",
      env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
    });
  }
  const path = installedBrowser();
  if (!path)
    throw new Error("The browser tests need Chrome or Chromium. Install one, or set CHROME_PATH.");
  return path;
}
