import { execSync } from "node:child_process";
import type { TestProject } from "vitest/node";
import { findBrowser } from "./find-browser";

declare module "vitest" {
  interface ProvidedContext {
    browserPath: string;
  }
}

/** These tests run against a fresh production build. */
export default function setUp(project: TestProject) {
  execSync("npm run build", { stdio: "pipe", env: { ...process.env, NODE_ENV: "production" } });
  project.provide("browserPath", findBrowser());
}
