// The single file holds one worker's script, and so one copy of the core. A worker's name says which entry it runs.
const entries: Record<string, () => Promise<unknown>> = {
  "solver-entry": () => import("./solver-entry"),
  "check-entry": () => import("./check-entry"),

  "jobs-entry": () => import("./jobs-entry"),
};

// These imports are inlined, so the entry listens before the first message comes.
void entries[self.name]();
