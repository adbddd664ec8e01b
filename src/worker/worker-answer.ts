/** A worker's answer. Comlink's own promise never settles if the worker fails to load or crashes. */
export function answerFrom<Answer>(worker: Worker, question: Promise<Answer>): Promise<Answer> {
  return new Promise((resolve, reject) => {
    worker.onerror = (event) => reject(new Error(event.message || "it could not be loaded"));
    question.then(resolve, reject);
  });
}

export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
