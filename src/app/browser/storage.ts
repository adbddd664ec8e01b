// A browser may block storage, as in an embedded page. Reading then gives null, and writing fails
// quietly.

export function readStored(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/** Returns whether the value was kept. */
export function store(key: string, value: unknown): boolean {
  try {
    localStorage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** Calls `listen` when another tab has stored a value under this key. Returns how to stop. */
export function followStored(key: string, listen: () => void): () => void {
  const onStorage = (event: StorageEvent): unknown => event.key === key && listen();
  addEventListener("storage", onStorage);
  return () => removeEventListener("storage", onStorage);
}
