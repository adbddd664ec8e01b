import { describe, expect, test } from "vitest";
import { framesOf, linkTo, openLink, simulate } from "../../../src";
import { resultFormats } from "../../../src/cli/result-formats";
import { continuedStart } from "../../../src/core/run/continued-start";
import { carryOver } from "../../../src/core/scenario/carry-over";
import { decodeLink, encodeLink } from "../../../src/core/scenario/saved/link";
import { spellOut } from "../../../src/core/scenario/spell-out";
import { compareResults } from "../../../src/core/studies/take-away/compare";
import { slicer } from "../../../src/worker/slicer";
import { distance, refusalOf, run, sech, type Fields } from "../../support/runs";
import { startedAt } from "../../support/start-time";
import { column, example, studied } from "../../support/studies";

const full = (fields: Fields) => spellOut({ version: 1, ...fields });

describe("a solution that is posed from another time", () => {
  test("Peregrine's breather, from t = −2, peaks at three times its background", () => {
    const { x, frames, last } = run({
      equation: "i*u_t + u_xx/2 + abs(u)^2*u = 0",
      domain: [-100, 100],
      start: -2,
      end: 0,
      initial: "(1 - 4*(1 + 2*i*t)/(1 + 4*x^2 + 4*t^2))*exp(i*t)",
    });
    expect(frames.map(({ t }) => t)).toEqual([-2, 0]);
    expect(Math.abs(last.u[x.indexOf(0)] - 3)).toBeLessThan(1e-4);
  });

  const [b, w] = [1, Math.SQRT2];
  const akhmediev = (x: number, t: number) => {
    const below = Math.SQRT1_2 * Math.cos(w * x) - Math.cosh(b * t);
    return Math.hypot(1 + Math.cosh(b * t) / below, (b * Math.sinh(b * t)) / below);
  };
  const twoSolitons = (x: number, t: number) =>
    (12 * (3 + 4 * Math.cosh(2 * x - 8 * t) + Math.cosh(4 * x - 64 * t))) /
    (3 * Math.cosh(x - 28 * t) + Math.cosh(3 * x - 36 * t)) ** 2;
  const exactEnds = { left: { u: "exact" }, right: { u: "exact" } };
  const burgers = "(x/t)/(1 + sqrt(t)*exp(x^2/(0.4*t) - 1.25))";

  test.each<[string, Fields, (x: number, t: number) => number]>([
    [
      "Akhmediev's breather",
      {
        equation: "i*u_t + u_xx/2 + abs(u)^2*u = 0",
        domain: [0, "sqrt(2)*pi"],
        start: -3,
        end: -0.5,
        initial: "(1 + (cosh(t) + i*sinh(t))/(cos(sqrt(2)*x)/sqrt(2) - cosh(t)))*exp(i*t)",
      },
      akhmediev,
    ],
    [
      "the heat kernel",
      {
        equation: "u_t = u_xx",
        domain: [-30, 30],
        start: 1,
        end: 3,
        initial: "exp(-x^2/(4*t))/sqrt(t)",
      },
      (x, t) => Math.exp((-x * x) / (4 * t)) / Math.sqrt(t),
    ],
    [
      "Burgers' N-wave between fixed ends",
      {
        equation: "u_t + u*u_x = 0.1*u_xx",
        domain: [0, 1.2],
        start: 1,
        end: 2.4,
        initial: burgers,
        exact: burgers,
        boundary: exactEnds,
      },
      (x, t) => x / t / (1 + Math.sqrt(t) * Math.exp((x * x) / (0.4 * t) - 1.25)),
    ],
    [
      "two KdV solitons",
      {
        equation: "kdv",
        domain: [-25, 15],
        start: -0.5,
        end: 0,
        initial:
          "12*(3 + 4*cosh(2*x - 8*t) + cosh(4*x - 64*t))/(3*cosh(x - 28*t) + cosh(3*x - 36*t))^2",
      },
      twoSolitons,
    ],
    [
      "a wave that spreads on a cylinder, whose coefficient is singular at t = 0",
      {
        equation: "u_t + u_x + u/(2*t) = 0",
        domain: [-20, 30],
        start: "1/4",
        end: 4,
        initial: "sech(x - t)/sqrt(t)",
      },
      (x, t) => sech(x - t) / Math.sqrt(t),
    ],
    [
      "a forced wave of second order, by the clock",
      {
        equation: "u_tt - u_xx = -3*cos(2*t)*sin(x)",
        domain: [0, "2*pi"],
        start: 1e6,
        end: 1e6 + 3,
        initial: { fields: { u: "cos(2*t)*sin(x)", u_t: "-2*sin(2*t)*sin(x)" } },
      },
      (x, t) => Math.cos(2 * t) * Math.sin(x),
    ],
    [
      "a typed scheme whose forcing has a level",
      {
        equation: "u_t = 2*t",
        domain: [0, 1],
        start: -3,
        end: -1,
        initial: "t^2",
        method: { name: "scheme", scheme: "(u[j,n+1] - u[j,n])/dt = t[n] + t[n+1]" },
        intervals: 8,
        step: 0.25,
      },
      (_, t) => t * t,
    ],
  ])("%s", (_, fields, truth) => {
    const { x, frames, codes } = run(fields);
    for (const { t, u } of frames) {
      const wanted = x.map((place) => truth(place, t));
      expect(distance(u, wanted)).toBeLessThan(1e-5 * Math.max(...wanted));
    }
    expect(codes).toEqual([]);
  });
});

const TIME_KEYS = ["t", "until", "meetsAt", "carriedOnTo", "stoppedAt", "times"];

/** Plain data with every time counted from `start`, in numbers and in words, and without what a stopwatch gave. */
function fromStart(data: unknown, start: number) {
  const since = (t: unknown): unknown =>
    Array.isArray(t) ? t.map(since) : Number((Number(t) - start).toFixed(8)) + 0;
  return JSON.parse(JSON.stringify(data), (key, value) => {
    if (key === "seconds" || key === "start") return undefined;
    if (TIME_KEYS.includes(key)) return since(value);
    return typeof value === "string"
      ? value.replace(/\bt = (-?\d+(?:\.\d+)?(?:e-\d+)?)/g, (_, t) => `t = ${since(t)}`)
      : value;
  });
}

const pair = {
  equation: "kdv",
  domain: [-30, 30],
  end: 10,
  initial: {
    waves: [
      { height: 2, at: -20 },
      { height: 0.5, at: -7 },
    ],
  },
  tolerance: 1e-4,
} satisfies Fields;
const hump = { equation: "rlw", domain: [-20, 20], end: 2, initial: "sech(x)^2" } satisfies Fields;
const held = { left: { u: 0 }, right: { u: 0 } };
const table = Array.from({ length: 17 }, (_, i): [number, number] => [
  i / 4,
  1e-4 + Math.sin(i / 4) ** 2 / 9,
]);

describe("a run that is begun later differs only in its times", () => {
  test.each<[string, Fields, RegExp]>([
    ["a collision", { ...pair, gauges: [0] }, /meetings/],
    ["waves that meet after the end", { ...pair, end: 1 }, /meet at t = /],
    [
      "a collision that is carried on",
      {
        equation: "rlw",
        domain: [-40, 120],
        end: 40,
        tolerance: 1e-3,
        initial: {
          waves: [
            { height: 6, at: -20 },
            { height: 1, at: 10 },
          ],
        },
      },
      /out of sight to t = /,
    ],
    ["a blow-up", { equation: "u_t = u^2", domain: [0, 1], end: 2, initial: 1 }, /stopped at t = /],
    [
      "a wavemaker and a measured gauge",
      {
        ...hump,
        domain: [0, 20],
        end: 4,
        initial: 0,
        boundary: { ...held, left: { u: { points: table } } },
        gauges: [{ at: 1, measured: table }],
        tolerance: 1e-4,
      },
      /misfit/,
    ],
    [
      "a wave that reaches an end",
      {
        ...hump,
        end: 16,
        initial: { waves: [{ height: 1, at: 0 }] },
        boundary: held,
        method: "quintic-galerkin",
        intervals: 80,
        step: 0.25,
      },
      /By t = /,
    ],
    [
      "an end that is switched on, on a coarse grid",
      {
        ...hump,
        equation: "u_t = u_xx",
        boundary: { ...held, left: { u: "(t > 1)*(t < 1.1)" } },
        method: "differences",
        intervals: 40,
        step: 0.125,
      },
      /Near t = /,
    ],
    [
      "a drifting invariant",
      { ...hump, end: 8, initial: "3*sech(x)^2", method: "fourier", intervals: 32, step: 0.5 },
      /drift shows from t = /,
    ],
    [
      "an iteration that does not converge",
      {
        ...hump,
        end: 8,
        initial: "9*sech(x)^2",
        method: { name: "differences", time: "gauss4" },
        intervals: 64,
        step: 4,
      },
      /t = /,
    ],
    [
      "a system between walls, with a parameter and an integral in t",
      {
        equation: "h_t + v_x = -damping*h; v_t + h_x = 0",
        parameters: { damping: "t/4" },
        domain: [-8, 8],
        end: 2,
        initial: "exp(-x^2)",
        boundary: "walls",
        integrals: { moment: "(x - t)*h" },
      },
      /moment/,
    ],
    [
      "a wrong exact solution",
      {
        equation: "u_t = u_xx",
        domain: [0, "2*pi"],
        end: 1,
        initial: "sin(x)",
        exact: "2*exp(-t)*sin(x)",
      },
      /from the start at t = /,
    ],
    [
      "a cnoidal wave",
      { equation: "kdv", domain: [0, 8], end: 1, initial: { train: { height: 1 } } },
      /Linf/,
    ],
  ])("%s", (_, fields, mention) => {
    const [early, late] = [fields, startedAt(fields, 1024)].map((own) =>
      simulate({ version: 1, ...own }, { check: fields.method !== undefined }),
    );
    expect(JSON.stringify(early)).toMatch(mention);
    expect(fromStart(late, 1024)).toEqual(fromStart(early, 0));
  });

  test("in the frames and the findings that the page gets", () => {
    const [early, late] = [pair, startedAt(pair, -64)].map((fields) => {
      const next = slicer({ scenario: full({ ...fields, gauges: [0] }), screenPoints: 800 });
      const slices = [next()];
      while (slices.at(-1)!.hasMore) slices.push(next());
      const { trace, ...status } = slices.at(-1)!.batch.status;
      expect(trace).toBeDefined();
      return { status, times: slices.flatMap(({ batch }) => batch.frames.map(({ t }) => t)) };
    });
    expect(fromStart(late, -64)).toEqual(fromStart(early, 0));
  });

  const heat = {
    equation: "u_t = (1 + t)*u_xx",
    domain: [0, "2*pi"],
    end: 1,
    initial: "sin(x)",
    exact: "exp(-t - t^2/2)*sin(x)",
    method: "fourier",
    intervals: 8,
    step: 0.125,
  } satisfies Fields;
  test.each<[object, Fields]>([
    [{ kind: "convergence", levels: 2, refine: "step" }, heat],
    [{ kind: "stability" }, heat],
    [{ kind: "side-by-side", equations: ["u_t = u_xx", "u_t = 2*u_xx"] }, heat],
    [
      { kind: "sweep", axes: [{ vary: "waves.0.height", from: 2, to: 3, count: 2 }], fit: true },
      pair,
    ],
    [example("sensor").study, example("sensor").scenario],
  ])("in the study %j", (study, fields) => {
    const [early, late] = [0, 1024].map((start) => {
      const { tables, charts, notes, doubts } = studied({
        study,
        scenario: start ? startedAt(fields, start) : fields,
      });
      return fromStart(
        {
          notes,
          doubts,
          charts: charts.map((chart) => ({
            ...chart,
            series: chart.series.map(({ x, y }) =>
              chart.x.label === "t" ? { t: x, y } : { x, y },
            ),
          })),
          tables: tables.map((own) =>
            Object.fromEntries(own.columns.map(({ name }) => [name, column(own, name)])),
          ),
        },
        start,
      );
    });
    expect(late).toEqual(early);
  });
});

describe("the times that are given and shown", () => {
  const decay = {
    equation: "u_t = -u",
    domain: [0, 1],
    start: -1,
    end: "pi",
    initial: "exp(-t)",
    intervals: 4,
  } satisfies Fields;

  test("frames are at exactly the times asked for", () => {
    const at = [-1, -0.3, 0, 1 / 3, Math.PI];
    for (const frames of [run(decay, at).frames, [...framesOf({ version: 1, ...decay }, { at })]]) {
      expect(frames.map(({ t }) => t)).toEqual(at);
      expect(frames.map(({ u }) => u[0])).toEqual(at.map((t) => expect.closeTo(Math.exp(-t), 6)));
    }
  });

  test("a formula in t − start keeps a tight tolerance by the clock", () => {
    const { last } = run({
      ...decay,
      equation: "u_t = cos(t - 1e9)",
      start: 1e9,
      end: 1e9 + 1,
      initial: 0,
      tolerance: 1e-11,
    });
    expect(last.u[0]).toBeCloseTo(Math.sin(1), 10);
  });

  test("a fixed step lands on the end of a run by the clock", () => {
    const { stats } = run({
      ...hump,
      start: 1.7e9,
      end: 1_700_000_000.3,
      method: "fourier",
      step: 0.1,
    });
    expect(stats.steps).toBe(3);
  });

  test("the command's table keeps the digits that tell late times apart", () => {
    const result = simulate({ version: 1, ...startedAt(pair, 86_400) });
    expect(resultFormats.table(result, {})).toMatch(/^ *86410 [^]*meet at t = 8640\d\.\d\d?,/m);
  });

  test("an opening scene and a fit keep their durations", () => {
    const plain = full({ equation: "kdv" });
    expect(full({ equation: "kdv", start: -50 }).end).toBe(Number(plain.end) - 50);
    const [early, late] = [0, -50].map((start) => full({ ...pair, start, end: "fit" }).end);
    expect(late).toBeCloseTo(Number(early) - 50, 12);
  });

  test("a sweep varies the start, unless a parameter has that name", () => {
    const swept = (fields: Fields) => {
      const study = {
        kind: "sweep",
        axes: [{ vary: "start", from: -2, to: -1, count: 2 }],
        measure: "crest",
      };
      return studied({ study, scenario: fields }).charts[0].series[0].y;
    };
    const fading = { ...hump, equation: "u_t = -u", end: 0 };
    expect(swept({ ...fading, start: -1 })).toEqual(
      [-2, -1].map((t) => expect.closeTo(Math.exp(t), 4)),
    );
    expect(
      swept({ ...fading, end: 1, equation: "u_t = start*u", parameters: { start: 0 } }),
    ).toEqual([-2, -1].map((rate) => expect.closeTo(Math.exp(rate), 4)));
  });

  test("a result is scored at the true end", () => {
    const scored = (t: number) => {
      const text = [`x,u(t=${t})`, ...[0, 1, 2, 3].map((i) => `${i / 4},${Math.E}`)].join("\n");
      return compareResults(full({ ...decay, start: -3, end: -1 }), [{ name: "own", text }]);
    };
    expect(scored(-1)).toMatchObject({ t: -1, results: [{ Linf: expect.closeTo(0, 7) }] });
    expect(refusalOf(() => scored(2)).message).toContain(
      "for t = 2, and the scenario ends at t = -1",
    );
  });

  test("a run is continued from a true time", () => {
    const initial = continuedStart(full(decay), 1);
    expect(run({ ...decay, start: 1, initial }).last.u[0]).toBeCloseTo(Math.exp(-Math.PI), 6);
  });

  test("a link keeps the start and negative times, and so does a change of equation", () => {
    const scenario = full({ ...hump, parameters: { t0: 4 }, start: "-t0" });
    const view = { time: -1.5, times: [-4, 0] };
    expect(openLink(linkTo({ ...scenario }))).toMatchObject({ scenario });
    expect(decodeLink(`#${encodeLink({ scenario, view })}`).view).toEqual(view);
    expect(carryOver(scenario, "kdv")).toMatchObject({ start: "-t0", parameters: { t0: 4 } });
  });

  test.each<[Partial<Fields>, string, string]>([
    [{ start: 4 }, "end", "later than the start time, 4."],
    [{ start: "sech(x)" }, "start", 'belongs in "initial"'],
    [{ start: { waves: [] } as never }, "start", 'belongs in "initial"'],
    [{ start: 0, initial: "1/t" }, "initial.formula", 'taken at t = 0; "start" sets another time.'],
    [
      { equation: "u_t = sin(t)", start: 1e9, end: 1e9 + 1, initial: 0, tolerance: 1e-10 },
      "start",
      "Write it in (t - 1000000000)",
    ],
    [{ start: "1/0" }, "start", "not a finite number"],
    [{ start: 1e15, end: 1e15 + 1 }, "start", "told apart"],
    [{ equation: "u_t = u/(t + 1)" }, "equation", "(t + 1) is not finite at t = -1."],
  ])("%j is refused", (change, field, words) => {
    const { message, place } = refusalOf(() => run({ ...decay, ...change }));
    expect([place.field, message]).toEqual([field, expect.stringContaining(words)]);
  });

  test("a frame before the start is refused", () => {
    expect(refusalOf(() => run({ ...decay, start: 1, end: 2 }, [0])).message).toBe(
      "There is no frame at t = 0: the run goes from 1 to 2.",
    );
  });
});
