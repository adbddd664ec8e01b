import { InputError, unlessRefused } from "../../../core/errors";
import { checkHandIn } from "../../../core/homework/hand-in";
import { requireKey } from "../../../core/homework/mark";
import {
  SYSTEM_FILE,
  handInsInFile,
  handInsInText,
  type Received,
} from "../../../core/homework/read-hand-ins";
import { limits } from "../../../core/limits";
import { decodeText } from "../../../core/scenario/saved/decode-text";
import { checkLesson, type Lesson } from "../../../core/scenario/saved/lesson";
import { isObject } from "../../../core/scenario/schema-parts";
import { textOf } from "../../browser/file-text";
import { followStored, forget, keyInThisCopy, readStored, store } from "../../browser/storage";
import { createStore } from "../../state/store";
import { lessonIn } from "./lesson-in";

const STORAGE_KEY = keyInThisCopy("wavetank-marking");
/** In characters. A browser's storage holds about five million, and the draft and the answers need room too. */
const MOST_STORED = 2_500_000;

interface Marking {
  /** No two have the same `source`. */
  readonly received: readonly Received[];
  /** What the user chose to mark with: "file", "draft", or the ID of a built-in lesson. */
  readonly key?: string;
  readonly file?: { readonly name: string; readonly lesson: Lesson };
}

function storedMarking(): Marking {
  const stored = readStored(STORAGE_KEY);
  if (!isObject(stored) || !Array.isArray(stored.received)) return { received: [] };
  const { key, file } = stored;
  const lesson = isObject(file) && unlessRefused(() => checkLesson(file.lesson));
  return {
    received: stored.received.filter(isObject).map((entry) => {
      const source = String(entry.source);
      const handIn = unlessRefused(() => checkHandIn(entry));
      const fault = typeof entry.fault === "string" ? entry.fault : "It cannot be read again.";
      return handIn ? { source, handIn } : { source, fault };
    }),
    key: typeof key === "string" ? key : undefined,
    file: lesson ? { name: String(file.name), lesson } : undefined,
  };
}

/** The hand-ins on the marking screen. Tabs share them, since each link in an e-mail opens a tab of its own. */
const [useMarking, setMarking] = createStore<
  Marking & { isUnsaved?: boolean; removed?: readonly Received[] }
>(storedMarking());
export { useMarking };

function refresh(): void {
  if (!useMarking.getState().isUnsaved) setMarking(storedMarking());
}

export function followMarking(): () => void {
  refresh();
  return followStored(STORAGE_KEY, refresh);
}

function change(edit: (old: Marking) => Partial<Marking> & { removed?: Received[] }): void {
  refresh();
  const { removed, ...next } = edit(useMarking.getState());
  const { received, key, file } = { ...useMarking.getState(), ...next };
  const marking = { received, key, file };
  const isKept = JSON.stringify(marking).length < MOST_STORED && store(STORAGE_KEY, marking);
  // After a reload, part of a class must not pass for the whole of it.
  if (!isKept) forget(STORAGE_KEY);
  setMarking({ ...marking, isUnsaved: !isKept, removed });
}

function add(more: readonly Received[]): void {
  change(({ received }) => {
    const taken = new Set(received.map(({ source }) => source));
    const named = more.map((entry) => {
      let source = entry.source;
      for (let copy = 2; taken.has(source); copy++) source = `${entry.source} (${copy})`;
      taken.add(source);
      return { ...entry, source };
    });
    return { received: [...received, ...named] };
  });
}

export function chooseKey(key: string | undefined): void {
  change(() => ({ key }));
}

function keyIn(text: string): Lesson {
  const lesson = lessonIn(text);
  requireKey(lesson);
  return lesson;
}

export async function takeKey(file: File): Promise<void> {
  const lesson = keyIn(await textOf(file));
  change(() => ({ key: "file", file: { name: file.name, lesson } }));
}

export function takeText(source: string, text: string): void {
  add(handInsInText(source, text));
}

/** Adds the hand-ins in some files. The first lesson with answers among them becomes the one to mark with. */
export async function takeFiles(files: readonly File[]): Promise<void> {
  const more: Received[] = [];
  let own: Marking["file"];
  const wanted = files.filter(({ name }) => !SYSTEM_FILE.test(name));
  const contents = await Promise.all(wanted.map(bytesOf));
  for (const [i, { name }] of wanted.entries()) {
    const bytes = contents[i];
    if (bytes instanceof InputError) {
      more.push({ source: name, fault: bytes.message });
      continue;
    }
    const found = handInsInFile(name, bytes);
    const mayBeKey = !own && !found.some(({ handIn }) => handIn);
    const lesson: Lesson | undefined = mayBeKey
      ? unlessRefused(() => keyIn(decodeText(bytes)))
      : undefined;
    if (
      lesson?.steps.some(({ question }) => question?.answer !== undefined) ||
      (lesson && !lesson.isWorksheet)
    )
      own = { name, lesson };
    else more.push(...found);
  }
  if (own) change(() => ({ key: "file", file: own }));
  add(more);
}

async function bytesOf(file: File): Promise<Uint8Array | InputError> {
  if (file.size > limits.scenarioBytes)
    return new InputError(`It is larger than the limit of ${limits.scenarioBytes / 1e6} MB.`);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    return new InputError("It cannot be read. If it is a folder, drop the files that are in it.");
  }
}

/** Takes out the hand-ins of these sources. The last removal can be undone. */
export function removeHandIns(sources: readonly string[]): void {
  const gone = new Set(sources);
  change(({ received, key }) => ({
    received: received.filter(({ source }) => !gone.has(source)),
    removed: received.filter(({ source }) => gone.has(source)),
    // The next class may answer another worksheet.
    key: received.every(({ source }) => gone.has(source)) ? undefined : key,
  }));
}

export function restoreHandIns(): void {
  add(useMarking.getState().removed ?? []);
}
