import { defaultPolicy } from "../../../../shared/redaction/policy.js";
import { redactText } from "../../../../shared/redaction/text.js";
import { type HeldEntry, makeNote } from "../records/entry.js";
import type { Source } from "./source.js";

/** The path has not been through the page's redaction, and can hold a token as any URL can. */
export function navigationNote(page: Source): HeldEntry {
  const address = `${page.frame?.origin}${page.visit?.path ?? ""}`;
  const message = `Navigated to ${redactText(address, defaultPolicy())}`;
  return makeNote("marker", page, message, page.visit?.time);
}
