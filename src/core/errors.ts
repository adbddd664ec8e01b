/** A stretch of a formula's text, from `start` up to but not including `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Where a refused input is: a path into the scenario, and a place in that field's text. */
export interface Place {
  readonly field?: string;
  readonly text?: string;
  readonly span?: Span;
}

/** Input that is refused. The message names the cause in words that a user can act on. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    message: string,
    readonly place: Place = {},
  ) {
    super(message);
  }
}

/** A run that cannot go on. The frames before it remain valid. */
export class Breakdown extends Error {
  override readonly name = "Breakdown";
}

/** Runs `read`. If it throws an `InputError`, `place` fills in whatever that error's own place leaves out. */
export function located<T>(place: Place, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.message, { ...place, ...error.place });
  }
}

/** The result of `read`, or nothing if it refuses its input. */
export function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
