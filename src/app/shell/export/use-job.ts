import type { Remote } from "comlink";
import { useEffect, useState } from "react";
import type { Jobs } from "../../../worker/jobs-entry";
import { runInPool } from "../../../worker/pool";

export type Job<Value> = (jobs: Remote<Jobs>) => Promise<Value | { refusal: string }>;

/** The answer of a job in a worker, which is ended if the job changes first. The last value stays until there is a new one. */
export function useJob<Value extends object>(
  job: Job<Value> | undefined,
): { value?: Value; refusal?: string; isBusy: boolean } {
  const [answer, setAnswer] = useState<{ job?: Job<Value>; value?: Value; refusal?: string }>({});
  useEffect(() => {
    if (!job) return;
    const refuse = (refusal: string): void => setAnswer(({ value }) => ({ job, value, refusal }));
    return runInPool([job], {
      perform: (jobs) => job(jobs),
      onResult: (_, value) =>
        "refusal" in value ? refuse(value.refusal) : setAnswer({ job, value }),
      onCrash: (_, message) => refuse(message),
    });
  }, [job]);
  if (!job) return { isBusy: false };
  const isBusy = answer.job !== job;
  return { value: answer.value, refusal: isBusy ? undefined : answer.refusal, isBusy };
}
