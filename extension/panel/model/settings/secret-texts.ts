// Who may be told a secret text that was typed in the panel. A page's scripts can read whatever its
// library is told, so the text goes only to the page that the user was inspecting.
import type { Frame, InspectedPage } from "../../port.js";

/** It has the page that it was typed for, once that is known. Until then it stays in the panel. */
export interface SecretText extends Partial<InspectedPage> {
  text: string;
}

/** Unrelated documents share these names: all sandboxed ones on the web, and all local files. */
const isOpaque = (origin: string): boolean => origin === "null" || origin.startsWith("file:");

/** Whether the document in `frame` may be sent the text. */
export function mayReceive(frame: Frame | undefined, { origin, link }: SecretText): boolean {
  if (!frame || origin === undefined) return false;
  if (isOpaque(origin)) return frame.isTop && frame.link === link;
  return frame.origin === origin && !frame.isThirdParty;
}

/** Says where the text goes, in words for the user. */
export function describeRecipient({ origin }: SecretText): string {
  if (origin === undefined) return "this panel only";
  return isOpaque(origin) ? "this page load only" : origin;
}
