/** The names of the coordinate and of the evolution variable. */
export interface Variables {
  readonly x: string;
  readonly t: string;
}

export const USUAL_VARIABLES: Variables = { x: "x", t: "t" };
