import react from "@vitejs/plugin-react";
import { VitePWA } from "vite-plugin-pwa";
import { defineConfig, type ViteUserConfig } from "vitest/config";
import { scriptBudget } from "./scripts/budget-plugin.js";
import { kernel } from "./scripts/kernel-plugin.js";
import { withoutPlotlyManual } from "./scripts/plotly-plugin.js";
import { securityPolicy } from "./scripts/policy-plugin.js";
import { workerUrls } from "./scripts/worker-plugin.js";
import { LongestFirst } from "./test/support/longest-first.ts";

/** The static site. Relative addresses let it be served from any folder. */
const page: ViteUserConfig = {
  base: "./",
  plugins: [
    kernel(),
    workerUrls(),
    securityPolicy(),
    withoutPlotlyManual(),
    scriptBudget(["index", "solver-entry", "check-entry", "workbox-window.prod.es5"], 600_000),
    react(),
    VitePWA({
      registerType: "autoUpdate",
      injectRegister: false,
      manifest: {
        name: "Wavetank",
        short_name: "Wavetank",
        theme_color: "#0a66b2",
        icons: [{ src: "icon.svg", sizes: "any", type: "image/svg+xml" }],
      },
      workbox: {
        globPatterns: ["**/*.{html,js,css,json,woff2}"],
        ignoreURLParametersMatching: [/.*/],
        navigateFallback: null,
        clientsClaim: true,
        skipWaiting: true,
      },
    }),
  ],
  // plotly.js expects Node's name for the global object.
  define: { global: "globalThis" },
  build: { outDir: "dist/page", chunkSizeWarningLimit: 1800 },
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
    { test: { name: "unit", include: ["test/unit/**/*.test.ts"], testTimeout: 120_000 } },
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
    { test: { name: "sweeps", include: ["test/sweeps/**/*.test.ts"], testTimeout: 1_200_000 } },
  ].map((project) => ({ ...project, plugins: [kernel()] })),
};

export default defineConfig(({ isSsrBuild }) => ({ ...(isSsrBuild ? node : page), test }));
