// A name at the end of a message is the label of the argument that follows.
import { mayHoldName } from "./find.js";
import { COOKIE, HARMLESS, isSecret, type Kind, PASSWORD, type Attachment } from "./kinds.js";
import { kindEndingAt } from "./pairs.js";
import { matchAt } from "./patterns.js";
import type { Policy } from "./policy.js";

const SEPARATOR = /(?<=[^\s"':=](["']?(?: ?[:=] ?["']?|(?: is)? )))/y;
const FORM_FIELD = /\w(\[["']?[\w-]*["']?])+ ?[:=]? ?$/;
const MAX_LABEL = 100;

/** The kind to give the value that follows `message`. Without `text`, that value is an object. */
export function kindAfter(message: string, text: string | undefined, policy: Policy): Kind {
  const label = message.slice(-MAX_LABEL);
  if (!mayHoldName(label, policy)) return HARMLESS;
  // A form's field is surely a name, so `user[password]` is read as `user_password_=`.
  const tail = label.replace(FORM_FIELD, (field) => `${field.replace(/\W+/g, "_")}=`);
  const ending = matchAt(SEPARATOR, tail, tail.length)?.[1];
  if (!ending) return HARMLESS;
  // A look-behind takes the shortest reading first.
  const separator = tail.endsWith(" is ") ? " is " : ending;
  const isFlag = /--[\w-]+ $/.test(tail);
  const attachment: Attachment =
    isFlag || /["'=]/.test(separator)
      ? "assigned"
      : separator.includes(":")
        ? "labelled"
        : "adjacent";
  const kind = kindEndingAt(tail, tail.length - separator.length, attachment, policy);
  if (text === undefined || kind === COOKIE || kind.isId)
    return attachment === "adjacent" && !kind.isId ? HARMLESS : kind;
  // An argument has clear ends, so after a label it is the value, unless it reads as a remark.
  const isFirm = attachment === "labelled" && (kind.isChosen || !/^[a-z]+ /i.test(text));
  return isSecret(kind, text, isFirm ? "assigned" : attachment) ? PASSWORD : HARMLESS;
}
