import { expect, test } from "vitest";
import { exported } from "./single-file";

const scenario = { version: 1, equation: "gardner-kawahara", end: 1 };

test("export writes a Python script with the parameters by name and the equation as typed", () => {
  const { status, stdout } = exported(scenario, "--as", "python");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^lambda_ = 1\.0$/m);
  expect(stdout).toContain("kappa*u_x + lambda_*u*u_x - alpha*u**2*u_x + mu*u_xxx + beta*u_xxxxx");
  expect(stdout).toContain('print_csv if "--csv" in sys.argv else plot');
  expect(exported(scenario, "--as", "python", "--csv").stdout).toContain("else print_csv");
});

test.each([
  [{ ...scenario, boundary: { left: { u: 0 }, right: { u: 0 } } }, "periodic domain or walls"],
  [{ ...scenario, equation: "u_t = u^2", domain: [0, 1], initial: 2 }, "could not reach the end"],
  [{ ...scenario, initial: "cn(x, 2)*exp(-x^2)/100" }, "m from 0 to 1"],
  ["#studies/radiation", "this is a study"],
])("export gives the reason why it writes no script: %#", (source, reason) => {
  expect(exported(source, "--as", "python")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(reason),
  });
});
