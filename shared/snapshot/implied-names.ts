// A value's name is not always its key. Its context can name it: the item before it, a sibling, or a
// parent. And its context can clear it: as a label, a description, or a piece of text.
import { isException } from "../redaction/exceptions.js";
import { mayHoldName } from "../redaction/find.js";
import {
  COMPLAINT,
  HARMLESS,
  hidesQuotedInput,
  isSecret,
  isSensitive,
  KEY,
  type Kind,
  OPAQUE,
  PASSWORD,
  SAMPLE,
  TOKEN,
  WORDING,
} from "../redaction/kinds.js";
import { looksChosen, looksGenerated } from "../redaction/looks.js";
import { ADDED, judgeName, wordsOf } from "../redaction/names.js";
import type { Policy } from "../redaction/policy.js";
import {
  ARGUMENT_WORDS,
  CODE_MEANING_WORDS,
  DESCRIPTIVE_WORDS,
  EVENT_WORDS,
  LEXICAL_WORDS,
  MESSAGE_WORDS,
  NAMING_WORDS,
  PAYLOAD_WORDS,
  SIGNED_REQUEST_WORDS,
  VALUE_WORDS,
} from "../redaction/rules/contexts.js";
import { isSignIn } from "../redaction/sign-in.js";
import { type Bag, isObject } from "../values.js";
import { attempt } from "./host-objects.js";
import { type Key, readKey } from "./read-key.js";
import { standInFor } from "./stand-ins.js";

/** The kind of a name that was logged as a value. Most are harmless, which the scanner tells. */
function judgeValue(name: string, policy: Policy): Kind {
  if (!mayHoldName(name, policy)) return HARMLESS;
  const words = wordsOf(name);
  while (words.length > 1 && EVENT_WORDS.has(words.at(-1) as string)) words.pop();
  const subject = judgeName(words.join(" "), policy);
  return isSensitive(subject) ? subject : judgeName(name, policy);
}

const hasKey = (keys: string[], words: Set<string>, policy: Policy): boolean =>
  keys.some((key) => words.has(readKey(key, policy).lastWord));

/** A path names its last step, and a syntax tree's node or a form's `meta` what it holds. */
function nameIn(given: unknown, policy: Policy): unknown {
  // A signal is a function, and is logged as the value that it holds.
  const sibling = typeof given === "function" ? standInFor(given, policy) : given;
  if (Array.isArray(sibling)) return sibling.at(-1);
  if (sibling instanceof String) return sibling.valueOf();
  return isObject(sibling) ? (sibling.field ?? sibling.name ?? sibling.value) : sibling;
}

/** After the user's name, these are a password. */
const CREDENTIALS: Kind = { ...PASSWORD };

/** The kind that its siblings give to the field whose key ends with `word`. */
function kindFromSiblings(source: Bag, keys: string[], word: string, policy: Policy): Kind {
  for (const key of keys) {
    const { lastWord, isSetting } = readKey(key, policy);
    // `{ xsrfCookieName, data }` does not hold that cookie, but `{ xsrfCookieName, value }` does.
    if (!NAMING_WORDS.has(lastWord) || (isSetting && !VALUE_WORDS.has(word))) continue;
    const name = attempt(() => nameIn(source[key], policy));
    if (typeof name !== "string" || name.length > 100) continue;
    if (ARGUMENT_WORDS.has(word) && isSignIn(wordsOf(name))) return CREDENTIALS;
    const kind = judgeValue(name, policy);
    if (isSensitive(kind) && !looksGenerated(name)) return kind;
  }
  return HARMLESS;
}

function clearedBySiblings({ kind, shown }: Key, keys: string[], policy: Policy): Kind {
  if (/^token(_str)?$/.test(shown)) return kindOfObject(kind, keys, policy);
  if (shown === "code" && hasKey(keys, CODE_MEANING_WORDS, policy)) return KEY;
  const isBareSignature =
    /^sig(natures?)?$/.test(shown) && !hasKey(keys, SIGNED_REQUEST_WORDS, policy);
  return isBareSignature ? HARMLESS : kind;
}

function kindByRules(key: Key, value: unknown, source: Bag, keys: string[], policy: Policy): Kind {
  const { kind, lastWord, shown } = key;
  if (isSensitive(kind)) return clearedBySiblings(key, keys, policy);
  // The private parts of a JSON Web Key.
  if (shown.length < 3 && /^[dkpq]/.test(shown)) return keys.includes("kty") ? PASSWORD : kind;
  const isCall = ARGUMENT_WORDS.has(lastWord) && Array.isArray(value);
  if (isCall || VALUE_WORDS.has(lastWord)) return kindFromSiblings(source, keys, lastWord, policy);
  if (!PAYLOAD_WORDS.has(lastWord) || Array.isArray(value)) return kind;
  // An action about a password often carries the user's address instead.
  if (typeof value === "string" && /^\S{1,64}@\S{1,99}\.[a-z]+$/.test(value)) return kind;
  const named = kindFromSiblings(source, keys, lastWord, policy);
  // A language model streams its words as tokens.
  if (named === TOKEN && typeof value === "string" && !TOKEN.hides(value.trim(), "labelled"))
    return kind;
  // Of an object, that leaves only its `value` to be named so.
  return isObject(value) && isSensitive(named) ? { hides: named.hides } : named;
}

/** The kind of a field by what else its object holds. */
export function kindAmong(
  key: Key,
  value: unknown,
  source: Bag,
  keys: string[],
  policy: Policy,
): Kind {
  if (key.kind.isChosen) return key.kind;
  if (key.shown === "message") {
    const mayQuote = typeof value === "string" && /(received|actual|was):? ["'`\d]/i.test(value);
    const isAboutSecret = mayQuote && hidesQuotedInput(kindFromSiblings(source, keys, "", policy));
    return isAboutSecret ? COMPLAINT : key.kind;
  }
  const kind = kindByRules(key, value, source, keys, policy);
  const text = typeof value === "string" || typeof value === "number" ? String(value) : "";
  // An exception matters only for a value that would go, and most would not.
  const isExcepted =
    kind.hides(text.slice(0, SAMPLE), "assigned") && isException(key.shown, text, keys);
  return isExcepted ? HARMLESS : kind;
}

/** The kind that an object's fields are inside of. A lexer's token is no credential. */
export const kindOfObject = (kind: Kind, keys: string[], policy: Policy): Kind =>
  kind === TOKEN && hasKey(keys, LEXICAL_WORDS, policy) ? OPAQUE : kind;

/** The kind of a field of an object that is itself under a name of the kind `outer`. */
export function kindInside(own: Kind, { lastWord }: Key, outer: Kind): Kind {
  if (own === ADDED || own === COMPLAINT) return own;
  if (outer === WORDING) {
    const isInput = VALUE_WORDS.has(lastWord) || PAYLOAD_WORDS.has(lastWord);
    return isInput ? own : isSensitive(own) ? { ...own, allowsWording: true } : WORDING;
  }
  if ((isSensitive(own) && own !== KEY) || !isSensitive(outer)) return own;
  if (VALUE_WORDS.has(lastWord)) return outer;
  if (MESSAGE_WORDS.has(lastWord) && hidesQuotedInput(outer)) return COMPLAINT;
  if (!outer.reachesInside || DESCRIPTIVE_WORDS.has(lastWord)) return own;
  return outer.isChosen && outer !== CREDENTIALS ? { ...outer, allowsWording: true } : OPAQUE;
}

/** An object under a password's name is redacted whole, unless it is a schema, an error or the like. */
export const isRedactedWhole = (kind: Kind, keys: string[], policy: Policy): boolean =>
  kind === ADDED ||
  (!!kind.isChosen &&
    kind !== CREDENTIALS &&
    !kind.allowsWording &&
    !hasKey(keys, DESCRIPTIVE_WORDS, policy));

/** `["Authorization", value]`, flat lists such as raw headers, and the arguments of a call. */
export function kindInList(
  list: ArrayLike<unknown>,
  index: number,
  before: unknown,
  outer: Kind,
  isRow: boolean,
  policy: Policy,
): Kind {
  if (outer === CREDENTIALS && !index && list.length > 1) return OPAQUE;
  // Labels come by key. A list of `messages` or `errors` holds anything.
  if (outer !== HARMLESS && outer !== WORDING) return outer;
  if (typeof before !== "string" || before.length > 60 || !policy.enabled) return HARMLESS;
  const [first, item] = [attempt(() => list[0]), attempt(() => list[index])];
  // An event's name, a user and a password, as sockets send them.
  if (
    index === 2 &&
    typeof first === "string" &&
    typeof item === "string" &&
    looksChosen(item.slice(0, 80)) &&
    isSignIn(wordsOf(first))
  )
    return PASSWORD;
  const kind = /^[\w.[\]-]{2,}$/.test(before) ? judgeValue(before, policy) : HARMLESS;
  // A random id can end in letters that read as a sensitive word.
  if (!isSensitive(kind) || looksGenerated(before)) return HARMLESS;
  const isText = typeof item === "string" || item instanceof String;
  const isFirm = (isRow && list.length === 2) || /^--|^authorization$|cookie$/i.test(before);
  if (isFirm || (list.length === 2 && (!isText || kind === ADDED))) return kind;
  return isText && isSecret(kind, String(item), list.length === 2 ? "listed" : "adjacent")
    ? kind
    : HARMLESS;
}
