// When an object is about a credential, this decides which of its values look like that credential.
import { isException } from "./exceptions.js";
import { CODE, type Kind, PASSWORD } from "./kinds.js";
import { isUuid, looksChosen, looksGenerated, looksStrong } from "./looks.js";
import { isNoValue } from "./no-value.js";
import { HOLDER_KEYS } from "./rules/contexts.js";

const OBJECT_ID = /^[a-f\d]{24}$/;
/** How an element or a component is shown: `<input#pw.big>`, `<Step2Form>`. */
const ELEMENT = /^<[a-z].*>$/i;

/** `key` is the value's own, or its list's. */
export function looksLike(kind: Kind, text: string, key: string): boolean {
  // Elsewhere a number is as often a postal code, and a UUID the id of something else.
  const isHeld = HOLDER_KEYS.has(key);
  if (kind === CODE) return isHeld && /^\d{5,8}$/.test(text);
  if (isNoValue(text) || ELEMENT.test(text) || isException(key, text)) return false;
  // A request's body is judged by its values, and not as one long password.
  if (text.startsWith('{"')) return !!kind.isChosen && text.split('"').some(looksStrong);
  if (!isHeld && (isUuid(text) || OBJECT_ID.test(text))) return false;
  if (looksGenerated(text)) return true;
  if (isHeld && kind === PASSWORD) return looksChosen(text);
  return (isHeld || !!kind.isChosen) && looksStrong(text);
}
