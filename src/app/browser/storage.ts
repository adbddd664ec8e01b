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

/**
 * The key of something that belongs to this copy of Wavetank. A browser has one storage for all the folders of a host,
 * and may have one for all the files of a disk.
 */
export function keyInThisCopy(key: string): string {
  return `${key} ${location.pathname.replace(/\/index\.html$/, "/")}`;
}

export function forget(key: string): void {
  try {
    localStorage.removeItem(key);
  } catch {
    // There is then nothing to forget.
  }
}
