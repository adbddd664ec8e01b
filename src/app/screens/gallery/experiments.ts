import type { Scenario } from "../../../core/scenario/schema";

export interface Experiment {
  readonly title: string;
  /** The equation, and the paper that the set-up comes from if there is one. */
  readonly source: string;
  readonly about: string;
  readonly scenario: Omit<Scenario, "version">;
}

const BREATHER = "2*(atan(sqrt(3)*sin((x - 8*t/3)/sqrt(3))/cosh(x)))_x";

/** Classic experiments, in the order of their equations' families. */
export const experiments: readonly Experiment[] = [
  {
    title: "A cosine breaks into solitons",
    source: "KdV · Zabusky and Kruskal (1965)",
    about:
      "The experiment that gave solitons their name. The cosine steepens, and a train of them grows from its front.",
    scenario: {
      equation: "kdv",
      parameters: { eps: 1, mu: "0.022^2" },
      domain: [0, 2],
      end: "3.6/pi",
      initial: "cos(pi*x)",
    },
  },
  {
    title: "Two solitons exchange heights",
    source: "KdV · after Lax (1968)",
    about:
      "Waves of similar height never merge. The one behind shrinks, while the one ahead grows.",
    scenario: {
      equation: "kdv",
      domain: [-35, 35],
      end: 13,
      initial: {
        waves: [
          { height: 2, at: -27 },
          { height: 1, at: -12 },
        ],
        exact: true,
      },
    },
  },
  {
    title: "A hump sorts itself by height",
    source: "KdV",
    about: "The hump 12 sech² x holds three solitons and nothing else. The tallest leaves first.",
    scenario: { equation: "kdv", domain: [-6, 24], end: 0.55, initial: "12*sech(x)^2" },
  },
  {
    title: "A breather",
    source: "Modified KdV",
    about: "A crest and a trough, bound together, take turns in the lead.",
    scenario: {
      equation: "mkdv",
      parameters: { eps: 6 },
      domain: [-20, 20],
      end: 8.16,
      initial: BREATHER,
      exact: BREATHER,
    },
  },
  {
    title: "A crest overtakes a trough",
    source: "Modified KdV",
    about: "Solitons of both signs travel the same way, and their heights add where they meet.",
    scenario: {
      equation: "mkdv",
      domain: [-35, 35],
      end: 24,
      initial: {
        waves: [
          { height: 2, at: -26 },
          { height: -1, at: -7 },
        ],
        exact: true,
      },
    },
  },
  {
    title: "The undular bore",
    source: "RLW",
    about: "Water flows into a still channel. The step does not break, but grows a train of waves.",
    scenario: {
      equation: "rlw",
      parameters: { eps: 1.5, mu: "1/6" },
      domain: [-20, 110],
      boundary: { left: { u: 0.3 }, right: { u: 0 } },
      end: 70,
      initial: "0.15*(1 - tanh(x/2))",
      tolerance: 1e-4,
    },
  },
  {
    title: "A wavemaker",
    source: "RLW",
    about: "A paddle at the left end sends waves into still water. They steepen as they go.",
    scenario: {
      equation: "rlw",
      domain: [0, 110],
      boundary: { left: { u: "0.6*sin(t/4)^2" }, right: { u: 0 } },
      end: 60,
      initial: "0",
    },
  },
  {
    title: "A head-on collision",
    source: "EW · García-Archilla (1996)",
    about: "A crest meets a trough of the same size. Both break up, into pairs of smaller waves.",
    scenario: {
      equation: "ew",
      domain: [0, 160],
      end: 60,
      initial: {
        waves: [
          { height: 4.5, at: 40 },
          { height: -4.5, at: 120 },
        ],
      },
      tolerance: 1e-4,
    },
  },
  {
    title: "Three waves change places",
    source: "EW",
    about: "The tallest starts last and ends first, and all three have the same width.",
    scenario: {
      equation: "ew",
      domain: [0, 130],
      end: 23,
      initial: {
        waves: [
          { height: 13.5, at: 10 },
          { height: 4.5, at: 25 },
          { height: 1.5, at: 35 },
        ],
      },
    },
  },
  {
    title: "A Maxwellian pulse breaks up",
    source: "Modified EW",
    about: "The smaller μ is, the more solitary waves a bell-shaped pulse sheds.",
    scenario: {
      equation: "mew",
      parameters: { mu: 0.02 },
      domain: [-5, 15],
      end: 12,
      initial: "exp(-x^2)",
    },
  },
  {
    title: "A hump leaves a wave train",
    source: "Rosenau",
    about: "Solitary waves run ahead, and the rest of the hump trails behind them as ripples.",
    scenario: { equation: "rosenau", domain: [-90, 110], end: 40, initial: "2*exp(-(x/5)^2)" },
  },
  {
    title: "Two envelopes in one",
    source: "NLS · Satsuma and Yajima (1974)",
    about: "Twice a soliton is two solitons at rest in one place. They beat, and return every π/2.",
    scenario: { equation: "nls", domain: [-16, 16], end: "3*pi/2", initial: "2*sech(x)" },
  },
  {
    title: "A breather at rest",
    source: "Sine-Gordon",
    about: "A kink and an antikink, too slow to part, pass through each other for ever.",
    scenario: {
      equation: "sine-gordon",
      domain: [-25, 25],
      end: "20*pi/3",
      initial: { fields: { u_t: "3.2*sech(0.8*x)" } },
      exact: "4*atan(4/3*sin(0.6*t)*sech(0.8*x))",
    },
  },
  {
    title: "Two kinks repel",
    source: "Sine-Gordon · Perring and Skyrme (1962)",
    about: "Kinks of one sign never touch. Each takes the other's speed, as billiard balls do.",
    scenario: {
      equation: "sine-gordon",
      domain: [-25, 25],
      end: 40,
      initial: {
        waves: [
          { speed: 0.6, sign: 1, at: -12 },
          { speed: -0.6, sign: 1, at: 12 },
        ],
      },
    },
  },
  {
    title: "A wave runs up a wall",
    source: "BBM-BBM",
    about: "It meets its own mirror image, and rises to a little more than twice its height.",
    scenario: {
      equation: "bbm-bbm",
      domain: [0, 70],
      boundary: "walls",
      end: 64,
      initial: { waves: [{ height: 0.2, direction: 1, at: 35 }] },
    },
  },
  {
    title: "A tall wave runs up a wall",
    source: "Serre-Green-Naghdi",
    about: "It rises well above twice its height, and leaves a train of ripples behind.",
    scenario: {
      equation: "serre-green-naghdi",
      domain: [0, 70],
      boundary: "walls",
      end: 56,
      initial: { waves: [{ height: 0.6, direction: 1, at: 35 }] },
    },
  },
  {
    title: "A soliton climbs a shelf",
    source: "BBM-BBM · after Tappert and Zabusky (1971)",
    about: "In shallower water it is too wide for its height, and splits in two.",
    scenario: {
      equation: "bbm-bbm",
      parameters: { h: "1 - 0.3863*(tanh((x + 60)/4) - tanh((x - 130)/4))/2" },
      domain: [-150, 150],
      end: 200,
      initial: { waves: [{ height: 0.1, direction: 1, at: -100 }] },
    },
  },
];
