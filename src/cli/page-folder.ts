import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { InputError } from "../core/errors";

/** The built page, which lies beside the folder of the built command. */
export function pageFolder(): string {
  const folder = fileURLToPath(new URL(/* @vite-ignore */ "../page/", import.meta.url));
  if (!existsSync(folder)) throw new InputError("The page has not been built. Run npm run build.");
  return folder;
}
