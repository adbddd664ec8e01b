import { textOf } from "../../browser/file-text";
import { useTakeAway } from "../../state/edits/take-away-store";
import { useRoute } from "../../state/link/address";
import { showMessage } from "../../state/view/message-store";

const HAND_IN = /"handIn"\s*:|hand-in\/v\d+\./;

async function holdsHandIn(file: File): Promise<boolean> {
  return /\.zip$/i.test(file.name) || HAND_IN.test(await textOf(file).catch(() => ""));
}

/** Hand-ins go to be marked, with all that came with them. Several tables are results to score, as is any file while the
 * scores are open. Of any other files, the first is opened. */
export async function openFiles(files: readonly File[]): Promise<void> {
  const { route } = useRoute.getState();
  let isMarking = route.screen === "lessons" && route.isMarking;
  for (const file of files) isMarking ||= await holdsHandIn(file);
  if (isMarking) {
    await (await import("../../screens/lessons/marking-store")).takeFiles(files);
    return location.assign("#marking");
  }
  const { holdsProfile, openFile, scoreFiles } = await import("./open-file");
  const areProfiles =
    files.length > 1 && (await Promise.all(files.map(holdsProfile))).every(Boolean);
  if (areProfiles || useTakeAway.getState().open === "scores") return scoreFiles(files);
  await openFile(files[0]);
  if (files.length > 1)
    showMessage(`Only ${files[0].name} was opened, of ${files.length} files.`, "refused");
}
