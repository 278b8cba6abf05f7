// The second half of detection by name. A name has a kind, and the kind says what it asks of a value.
import {
  irregularity,
  isPlainName,
  isRemark,
  isUuid,
  isWording,
  looksChosen,
  looksGenerated,
} from "./looks.js";
import { isNoValue } from "./no-value.js";
import { anyOf } from "./patterns.js";

/**
 * How firmly a value is tied to the name before it.
 * - `assigned`: an object's key, `token=abc`, or a quoted value.
 * - `labelled`: `token: abc`, where the colon may introduce a remark.
 * - `listed`: `["token", "abc"]`, which may be a list of names.
 * - `adjacent`: `token abc`, where the name may just be the previous word.
 */
export type Attachment = "assigned" | "labelled" | "listed" | "adjacent";

export interface Kind {
  /** Asked about the start of a value that is no mere stand-in or remark. */
  hides(value: string, attachment: Attachment): boolean;
  /** People choose these, so a value can hold anything, and an object under the name goes whole. */
  isChosen?: boolean;
  /** The name means a credential even with no value to go by, so bytes under it go. */
  isCredential?: boolean;
  /** Only generated values count, so one ends at the first character that they never have. */
  isGenerated?: boolean;
  /** The fields of an object under the name are secret if they look it. */
  reachesInside?: boolean;
  /** In text, the value goes on past spaces. */
  hasSpaces?: boolean;
  /** A number under the name is no card number. */
  isId?: boolean;
  /** The value sits among labels or error messages, so wording is not secret. */
  allowsWording?: boolean;
}

const never = (): boolean => false;

export const HARMLESS: Kind = { hides: never };

export const ID: Kind = { hides: never, isId: true };

/** An object of labels or error messages. */
export const WORDING: Kind = { hides: never, allowsWording: true };

const PUBLIC_KEY = anyOf(
  /^([a-f\d]{24}|-[\w-]{19})$/, // MongoDB's and Firebase's ids
  /[.:,]|^[a-z]{3,}([A-Z][a-z]{2,})*(?<=[a-z]{3})\//, // a dotted name or a path
  /^(?!.*(live|test|prod|api|key))[A-Za-z]{3,}[-/][a-z]{2,}[-/]/, // a cache's words before a hash
);

/** A bare `key`, which is more often that of a list item or a stored object. */
export const KEY: Kind = {
  hides: (value) => looksGenerated(value) && !isUuid(value) && !PUBLIC_KEY.test(value),
  isGenerated: true,
};

/** `session`, `signature`: such a name holds many things, and one that was generated is secret. */
export const OPAQUE: Kind = {
  hides: (value, attachment) =>
    (attachment !== "adjacent" || !isUuid(value)) &&
    (looksGenerated(value) || looksChosen(/^\w+(:.*)/.exec(value)?.[1] ?? "")),
  isGenerated: true,
  reachesInside: true,
};

/** The same, where an object under the name is no credential: `invite`, `API_KEY_MAPS`. */
export const GENERATED: Kind = { ...OPAQUE, reachesInside: false };

/** A PIN or a one-time code. */
export const CODE: Kind = {
  hides: (value, attachment) =>
    attachment === "adjacent"
      ? /^\d{4,}$/.test(value)
      : /^(?=.{3})[^.]*\d[^.]*$|^[A-Z-]{6,}$/.test(value) || looksGenerated(value),
};

/** A bare `code`. An error's or a country's seldom has the six digits of a one-time code. */
export const ANY_CODE: Kind = {
  ...OPAQUE,
  hides: (value, attachment) => /^\d{6}$/.test(value) || OPAQUE.hides(value, attachment),
};

/** `session_code`, under any first word: one too long and irregular to be typed. */
export const LONG_CODE: Kind = {
  hides: (value) => /^(?=.*[A-Z])[\w.-]{32,}$/.test(value) && irregularity(value) > 9,
  isGenerated: true,
};

/** What a `<code>` element holds. */
export const MARKUP_CODE: Kind = {
  hides: (value, attachment) => /^\d{6}$/.test(value) || LONG_CODE.hides(value, attachment),
};

/** Its text is read cookie by cookie. */
export const COOKIE: Kind = { hides: looksGenerated, isCredential: true, reachesInside: true };

const NO_CREDENTIAL = anyOf(
  /^(\d{1,3}|\W+| [A-Za-z]{1,12})$/, // a count, or a parser's or a language model's token
  /^([A-Z]{2,4}|0x[\da-fA-F]{40})$/, // a currency's ticker or address
  /^(#[\da-fA-F]{3,8}|[\d.]+(px|r?em)|[a-z-]{3,12}\(.*\))$/, // a design token's value
);
const ORDINARY_WORDS = /^(.{1,3}|[A-Z]?[a-z]{1,12}( [a-z ]+)?)$/;

export const TOKEN: Kind = {
  hides: (value, attachment) =>
    attachment === "adjacent"
      ? looksGenerated(value)
      : !NO_CREDENTIAL.test(value) && (attachment === "assigned" || !ORDINARY_WORDS.test(value)),
  isCredential: true,
  reachesInside: true,
};

export const PASSWORD: Kind = {
  hides: (value, attachment) =>
    attachment !== "adjacent" || looksGenerated(value) || looksChosen(value),
  isChosen: true,
  isCredential: true,
  reachesInside: true,
};

/** A password that is known only as an item of a list, such as a call's arguments. */
export const POSITIONAL: Kind = { ...PASSWORD };

export const PASSPHRASE: Kind = { ...PASSWORD, hasSpaces: true };

/** A validator's message about a credential. Only the input that it quotes is secret. */
export const COMPLAINT: Kind = { hides: never };

/** Whether the input that a message quotes under this name is secret. */
export const hidesQuotedInput = (kind: Kind): boolean =>
  !!kind.isCredential || kind === CODE || kind === COMPLAINT;

/** Whether a value under such a name could be secret. */
export const isSensitive = (kind: Kind): boolean => kind.hides !== never;

/** A value is judged by this many characters of its start. */
export const SAMPLE = 80;

export function isSecret(kind: Kind, whole: string, attachment: Attachment): boolean {
  const value = whole.slice(0, SAMPLE);
  if (!kind.hides(value, attachment) || isNoValue(value)) return false;
  if (kind.allowsWording && isWording(value)) return false;
  if (attachment === "listed") return !isPlainName(value);
  return attachment === "assigned" || kind === CODE || !isRemark(value);
}
