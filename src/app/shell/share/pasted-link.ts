import { decodeLink, encodeLink } from "../../../core/scenario/saved/link";
import { attempt } from "../../state/view/message-store";

const HAND_IN = /hand-in(\/|%2F)v\d+\./i;
const PAYLOAD = /(^|#|%(25)*23)(studies(\/|%2F))?v\d+\.[\w-]{8}/i;
/** Such as `#lessons/breather/2` or `#papers/008`, alone or at the end of an address. */
const ROUTE = /^\W*?(?:[a-z]+:\/\/\S*)?(#[a-z]+(?:\/[\w-]+)*)\W*$/i;

/** Opens here what a link to any copy of Wavetank holds. */
export function openPasted(text: string): Promise<void> {
  return attempt("The link could not be opened", async () => {
    if (HAND_IN.test(text)) {
      (await import("../../screens/lessons/marking-store")).takeText("pasted text", text);
      return location.assign("#marking");
    }
    const route = PAYLOAD.test(text) ? undefined : ROUTE.exec(text)?.[1];
    const hash = route ?? `#${encodeLink(decodeLink(text))}`;
    location.assign(hash);
  });
}

/** Lets a link be pasted anywhere on the page but in a field. */
export function acceptPastedLinks(): void {
  addEventListener("paste", ({ target, clipboardData }) => {
    const text = clipboardData?.getData("text").trim() ?? "";
    const isInField = target instanceof Element && target.matches('textarea, input[type="text"]');
    if (!isInField && [HAND_IN, PAYLOAD, ROUTE].some((form) => form.test(text)))
      void openPasted(text);
  });
}
