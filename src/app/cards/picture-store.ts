import type { Remote } from "comlink";
import type { Waterfall } from "../../core/pictures/waterfall";
import type { FullScenario } from "../../core/scenario/spell-out";
import type { Chart } from "../../core/studies/report";
import type { Study } from "../../core/studies/study";
import { causeOf } from "../../worker/worker-answer";
import type { Jobs } from "../../worker/jobs-entry";
import { runInPool } from "../../worker/pool";
import { createStore } from "../state/store";

/** A run, or one of a study's charts. */
export type Subject = { readonly run: FullScenario } | { readonly study: Study; chart: number };

export interface Picture {
  readonly waterfall?: Waterfall;
  readonly chart?: Chart;
  readonly trouble?: string;
}

/** Finds what a picture is of, which may mean loading a file. */
export type SubjectSource = () => Subject | Promise<Subject>;

/** The pictures made so far, by name. They last for the visit. */
const [usePictures, setPictures] = createStore<Readonly<Partial<Record<string, Picture>>>>({});
export { usePictures };

const wanted = new Map<string, { source: SubjectSource; top: number }>();
let stopPool: (() => void) | undefined;

/**
 * Requests a picture, and returns how to withdraw the request. Those with the least `top`, their place on the page,
 * are made first. The workers end when no picture is wanted.
 */
export function askForPicture(name: string, source: SubjectSource, top: number): () => void {
  wanted.set(name, { source, top });
  // The cards that come into view together share their workers.
  setTimeout(startWork);
  return () => {
    wanted.delete(name);
    if (wanted.size === 0) stopWork();
  };
}

function stopWork(): void {
  stopPool?.();
  stopPool = undefined;
}

function startWork(): void {
  if (stopPool || wanted.size === 0) return;
  let left = wanted.size;
  const settle = (name: string, picture: Picture | undefined): void => {
    if (picture) {
      wanted.delete(name);
      setPictures({ [name]: picture });
    }
    if (--left > 0 || stopPool !== stop) return;
    stopWork();
    startWork();
  };
  const names = [...wanted].sort(([, a], [, b]) => a.top - b.top).map(([name]) => name);
  const stop = runInPool(names, {
    perform: (jobs, name) => make(jobs, wanted.get(name)?.source),
    onResult: settle,
    onCrash: (name, trouble) => settle(name, { trouble }),
  });
  stopPool = stop;
}

/** Nothing is made for a card that has left the view while it waited. */
async function make(jobs: Remote<Jobs>, source?: SubjectSource): Promise<Picture | undefined> {
  if (!source) return undefined;
  try {
    const subject = await source();
    return "run" in subject
      ? { waterfall: await jobs.waterfallOf(subject.run) }
      : { chart: (await jobs.performStudy(subject.study)).charts[subject.chart] };
  } catch (error) {
    return { trouble: causeOf(error) };
  }
}
