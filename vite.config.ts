import react from "@vitejs/plugin-react";
import { VitePWA } from "vite-plugin-pwa";
import { defineConfig, type ViteUserConfig } from "vitest/config";
import { scriptBudget } from "./scripts/budget-plugin.js";
import { openingChunks } from "./scripts/chunks.js";
import { earlyStart } from "./scripts/early-plugin.js";
import { onlyWoff2 } from "./scripts/fonts-plugin.js";
import { kernel } from "./scripts/kernel-plugin.js";
import { notices } from "./scripts/notices-plugin.js";
import { buildTarget, namingBrowsers } from "./scripts/oldest-browsers.js";
import { coreOnDemand } from "./scripts/on-demand-plugin.js";
import { withoutPlotlyControls, withoutPlotlyManual } from "./scripts/plotly-plugin.js";
import { securityPolicy } from "./scripts/policy-plugin.js";
import { linkPreview } from "./scripts/preview-plugin.js";
import { singleFile } from "./scripts/single-file-plugin.js";
import { workers } from "./scripts/worker-plugin.js";
import { LongestFirst } from "./test/support/longest-first.ts";

/** What the site and the single file are both built with. */
const browser = () => ({
  plugins: [
    kernel(),
    workers(),
    onlyWoff2(),
    withoutPlotlyManual(),
    withoutPlotlyControls(),

    react(),
  ],
  worker: { plugins: () => [kernel()] },
  // plotly.js expects Node's name for the global object.
  define: { global: "globalThis" },
  build: { target: buildTarget },
});

const shared = browser();

/** The static site. Relative addresses let it be served from any folder. */
const page: ViteUserConfig = {
  ...shared,
  base: "./",
  plugins: [
    ...shared.plugins,
    { name: "wavetank-browsers", transformIndexHtml: namingBrowsers },
    securityPolicy(),
    earlyStart(),
    coreOnDemand(),
    linkPreview(process.env.WAVETANK_SITE),
    scriptBudget(["index", "solver-entry", "check-entry"], 650_000),
    notices(),
    singleFile(browser),
    VitePWA({
      strategies: "injectManifest",
      srcDir: "src/service-worker",
      filename: "sw.ts",
      injectRegister: false,
      manifest: {
        name: "Wavetank",
        short_name: "Wavetank",
        theme_color: "#0a66b2",
        icons: [{ src: "icon.svg", sizes: "any", type: "image/svg+xml" }],
      },
      injectManifest: {
        globPatterns: ["**/*"],
        maximumFileSizeToCacheInBytes: 5_000_000,
        rollupFormat: "iife",
      },
    }),
  ],
  build: {
    ...shared.build,
    outDir: "dist/page",
    chunkSizeWarningLimit: 1800,
    rolldownOptions: {
      output: {
        codeSplitting: openingChunks,
      },
    },
    modulePreload: {
      // Vite preloads through the document, which a worker does not have.
      resolveDependencies: (_, files, { hostId }) =>
        /solver-entry|check-entry|load-parts/.test(hostId) ? [] : files,
    },
  },
};

/** The command line and the library. */
const node: ViteUserConfig = {
  plugins: [kernel()],
  publicDir: false,
  build: {
    outDir: "dist/node",
    target: "node20",
    rolldownOptions: {
      input: { cli: "src/cli/main.ts", index: "src/index.ts" },
      output: { chunkFileNames: "[name]-[hash].js" },
    },
  },
};

const test: ViteUserConfig["test"] = {
  maxWorkers: "100%",
  sequence: { sequencer: LongestFirst },
  projects: [
    // The unit tests share one copy of the modules in each worker, which saves compiling them for each file.
    {
      test: {
        name: "unit",
        include: ["test/unit/**/*.test.ts", "test/product/**/*.test.ts"],
        isolate: false,
        testTimeout: 120_000,
      },
    },
    ...["built", "journeys"].map((name) => ({
      test: {
        name,
        include: [`test/${name}/**/*.test.ts`],
        globalSetup: "test/built/set-up.ts",
        testTimeout: name === "built" ? 120_000 : 400_000,
        hookTimeout: 120_000,
        expect: { poll: { timeout: 30_000 } },
      },
    })),
    { test: { name: "long", include: ["test/long/**/*.test.ts"], testTimeout: 1_200_000 } },
  ].map((project) => ({ ...project, plugins: [kernel()] })),
};

export default defineConfig(({ isSsrBuild }) => ({ ...(isSsrBuild ? node : page), test }));
