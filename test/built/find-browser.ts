import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { aptCommand, canUseApt, install } from "../support/install";

interface Search {
  name: string;
  /** The environment variable that may give its path. */
  setting: string;
  commands: string[];
  onMac?: string[];
  onWindows?: string;
  debianPackages: string[];
  /** Another way to get it, and where that puts it. */
  download?: { command: string; path: string };
}

function installed({ setting, commands, onMac = [], onWindows, download }: Search) {
  const { [setting]: given, PATH = "", PROGRAMFILES, LOCALAPPDATA } = process.env;
  if (given && !existsSync(given)) throw new Error(`${setting} is ${given}, which does not exist.`);
  return [
    given,
    ...PATH.split(delimiter).flatMap((folder) => commands.map((command) => join(folder, command))),
    ...onMac.map((path) => join("/Applications", path)),
    ...[PROGRAMFILES, process.env["PROGRAMFILES(X86)"], LOCALAPPDATA].map(
      (root) => root && onWindows && join(root, onWindows),
    ),
    download?.path,
  ].find((path) => path && existsSync(path));
}

/** The path of an installed browser. Where there is none it gets one, or fails: it never skips. */
function find(search: Search) {
  const { name, setting, debianPackages, download } = search;
  for (const command of [canUseApt && aptCommand(debianPackages), download?.command])
    if (command && !installed(search)) install(name, command);
  const path = installed(search);
  if (!path) throw new Error(`These tests need ${name}. Install it, or set ${setting}.`);
  return path;
}

export const findBrowser = () =>
  find({
    name: "Chrome or Chromium",
    setting: "CHROME_PATH",
    commands: ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"],
    onMac: [
      "Google Chrome.app/Contents/MacOS/Google Chrome",
      "Chromium.app/Contents/MacOS/Chromium",
    ],
    onWindows: "Google/Chrome/Application/chrome.exe",
    debianPackages: ["chromium"],
    download: {
      command: "npx playwright-core install --no-shell chromium",
      path: chromium.executablePath(),
    },
  });

export const findFirefox = () =>
  find({
    name: "Firefox",
    setting: "FIREFOX_PATH",
    commands: ["firefox", "firefox-esr"],
    onMac: ["Firefox.app/Contents/MacOS/firefox"],
    onWindows: "Mozilla Firefox/firefox.exe",
    debianPackages: ["firefox-esr"],
  });

/** WebKitGTK's driver, and the command that gives its browser a display. Both are for Linux. */
export const findWebKit = () => ({
  driver: find({
    name: "WebKitWebDriver",
    setting: "WEBKIT_DRIVER_PATH",
    commands: ["WebKitWebDriver"],
    debianPackages: ["webkit2gtk-driver"],
  }),
  display: find({
    name: "xvfb-run",
    setting: "XVFB_RUN_PATH",
    commands: ["xvfb-run"],
    debianPackages: ["xvfb", "xauth"],
  }),
});

export const findLatex = () =>
  find({
    name: "pdflatex",
    setting: "PDFLATEX_PATH",
    commands: ["pdflatex"],
    debianPackages: ["texlive-latex-base"],
  });
