export interface Parameter {
  readonly value: number;
  /** The range of its slider. Any other value can be typed. */
  readonly min: number;
  readonly max: number;
  readonly isInteger?: boolean;
  /** Its plain name, where that does not follow from the terms that it multiplies. */
  readonly meaning?: string;
}

/** What an equation shows when it is first picked. Scenes are periodic, so every method that takes the equation can run them. */
export interface Scene {
  readonly title: string;
  readonly domain: [number, number];
  readonly end: number;
  readonly initial: string | { waves: SceneWave[]; exact?: boolean };
}

export interface SceneWave {
  at: number;
  height?: number;
  speed?: number;
  sign?: number;
  direction?: number;
}

/** A named equation. Its solitary waves and conserved quantities follow from its text. */
export interface Entry {
  readonly name: string;
  readonly title: string;
  readonly equation: string;
  /** The equation with the terms in the slope of the depth h, for when that is a formula. */
  readonly overBed?: string;
  /** What it models, in a sentence. */
  readonly about: string;
  readonly parameters: Readonly<Record<string, Parameter>>;
  /** The symbol of each operator that the equation uses, as a formula in k. */
  readonly operators?: Readonly<Record<string, string>>;
  readonly scene: Scene;
}

export interface Family {
  readonly title: string;
  readonly entries: readonly Entry[];
}

export function real(value: number, min: number, max: number): Parameter {
  return { value, min, max };
}

export function whole(value: number, min: number, max: number): Parameter {
  return { value, min, max, isInteger: true };
}

type Crest = [height: number, at: number];

/** A tall wave that starts behind a short one. */
export function overtaking(
  domain: [number, number],
  end: number,
  tall: Crest,
  short: Crest,
  exact?: true,
): Scene {
  const waves = [tall, short].map(([height, at]) => ({ height, at }));
  return {
    title: "A tall wave overtakes a short one",
    domain,
    end,
    initial: exact ? { waves, exact } : { waves },
  };
}

/** A wave from the left meets one from the right, on a domain from −`half` to `half`. */
export function headOn(half: number, end: number, left: Crest, right: Crest): Scene {
  const waves = [left, right].map(([height, at], i) => ({ height, direction: 1 - 2 * i, at }));
  return { title: "Two waves meet head-on", domain: [-half, half], end, initial: { waves } };
}

/** The one wave that the equation has, whatever height its parameters give it. */
export function isolatedWave(domain: [number, number], end: number, at: number): Scene {
  return {
    title: "The one solitary wave of this equation",
    domain,
    end,
    initial: { waves: [{ at }] },
  };
}

/** A plateau that ends in a front at x = 0. */
export function bore(domain: [number, number], end: number, length: number, width: number): Scene {
  const initial = `(tanh((x + ${length})/${width}) - tanh(x/${width}))/2`;
  return { title: "A front ripples into a bore", domain, end, initial };
}
