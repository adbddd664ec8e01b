import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const workflow = readFileSync(".github/workflows/pages.yml", "utf8");

test("the site is tested before it is built and published", () => {
  expect(workflow).toMatch(/- run: npm test\n[^]*- run: npm run build\n[^]*needs: build\n/);
});

test("no action is of a version that runs on Node 20, which GitHub has deprecated", () => {
  const firstOnNode24 = {
    checkout: 5,
    "setup-node": 5,
    "configure-pages": 6,
    "upload-pages-artifact": 5,
    "deploy-pages": 5,
  };
  const used = [...workflow.matchAll(/uses: actions\/(\S+)@v(\d+)/g)];
  expect(used.map(([, name]) => name)).toEqual(Object.keys(firstOnNode24));
  for (const [, name, version] of used)
    expect(Number(version), name).toBeGreaterThanOrEqual(firstOnNode24[name]);
});
