import { expect, test } from "vitest";
import { equations, linkTo, methods, openLink } from "../../../src";

test("the lists are plain data", () => {
  expect(JSON.parse(JSON.stringify([equations, methods]))).toEqual([equations, methods]);
});

test("a change to the list does not change what a name means", () => {
  const { domain } = equations[0].scene;
  domain.reverse();
  const { scenario } = openLink(linkTo({ version: 1, equation: equations[0].name }));
  expect(scenario.domain).toEqual(domain.reverse());
});
