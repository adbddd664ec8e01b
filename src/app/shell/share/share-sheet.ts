import { useLesson } from "../../state/lessons/lesson-store";
import { isHosted, useRoute } from "../../state/link/address";
import { captionOf } from "../../state/scenario/caption";
import { useScenario } from "../../state/scenario/scenario-store";
import { attempt } from "../../state/view/message-store";

/** Whether the device has a share sheet that takes this address. A file on a disk has no address to send. */
export function hasShareSheet(url: string): boolean {
  const sheet: Partial<Navigator> = navigator;
  // eslint-disable-next-line wavetank/oldest-browsers -- This is the test for it.
  return isHosted && sheet.share !== undefined && (sheet.canShare?.({ url }) ?? true);
}

export function openShareSheet(url: string): Promise<void> {
  const isSimulating = useRoute.getState().route.screen === "simulate";
  const subject = useLesson.getState().lesson?.title ?? captionOf(useScenario.getState().scenario);
  return attempt("The link could not be sent, so copy it instead", async () => {
    try {
      // eslint-disable-next-line wavetank/oldest-browsers -- It is called only where there is a sheet.
      await navigator.share({ title: isSimulating ? `${subject} · Wavetank` : "Wavetank", url });
    } catch (error) {
      // Closing the sheet is no failure.
      if (!(error instanceof Error && error.name === "AbortError")) throw error;
    }
  });
}
