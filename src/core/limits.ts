/** Every limit on input, each well above real use. `docs/limits.md` lists them for users. */
export const limits = {
  formulaLength: 4_000,
  formulaNesting: 100,
  expandedTerms: 500,
  degree: 32,
  unknowns: 4,
  /** A typed scheme: nodes on each side of j, time levels, symbols once it is written out, and numbers in memory. */
  schemeReach: 8,
  schemeLevels: 6,
  schemeTerms: 40_000,
  schemeNumbers: 50_000_000,
  waves: 100,
  exactSolitons: 10,
  points: 100_000,
  gauges: 64,
  unitLength: 20,
  intervals: 262_144,
  /** For a method whose matrices are full. */
  denseIntervals: 2_048,
  /** The finest grids that `auto` refines to, on a periodic domain and between fixed ends. */
  adaptiveIntervals: 16_384,
  adaptiveElements: 4_096,
  steps: 10_000_000,
  solves: 100,
  stages: 20,
  smallestTolerance: 1e-12,
  largestTolerance: 0.1,
  lessonSteps: 100,
  studyRuns: 2_500,
  /** Methods, equations or scenarios in one study. */
  compared: 8,
  refinements: 8,
  /** Grids that a convergence study lists, or results that are scored together. */
  grids: 24,
  snapshots: 256,
  sensorIntervals: 400,
  /** Intervals times steps, about a minute of work. A link that needs more is run only after the user confirms. */
  unaskedWork: 1e9,
  /** The same holds for a link whose first steps predict a longer run than this. */
  unaskedMinutes: 5,
  scenarioBytes: 8_000_000,
} as const;
