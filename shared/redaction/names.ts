// The first half of detection by name: what kind of name is this?
import {
  CODE,
  COOKIE,
  GENERATED,
  HARMLESS,
  isSensitive,
  KEY,
  type Kind,
  OPAQUE,
  PASSWORD,
} from "./kinds.js";
import { MARKERS, type Policy } from "./policy.js";
import { DESCRIPTIVE_WORDS } from "./rules/contexts.js";
import { NAME_RULES, QUALIFIABLE, QUALIFIERS, VERBS, WIDGETS } from "./rules/names.js";
import { endsWithName, listOf, spellingsOf, toWords } from "./words.js";

/** Entries by their letters from the last to the first, so that case and word breaks do not count. */
interface Ending {
  before: Map<string, Ending>;
  /** The kind of the entry that starts here: as a whole name, at a word's start, and anywhere. */
  whole?: Kind;
  words?: Kind;
  endings?: Kind;
}

const ENDINGS: Ending = { before: new Map() };

function addEntries(list = "", where: "whole" | "words" | "endings", kind: Kind): void {
  for (const entry of listOf(list)) {
    const letters = entry.replace(/[\d-]/g, "");
    for (const spelling of [letters, `${letters}s`]) {
      let node = ENDINGS;
      for (const letter of [...spelling].reverse()) {
        if (!node.before.has(letter)) node.before.set(letter, { before: new Map() });
        node = node.before.get(letter) as Ending;
      }
      // A plural has the singular's kind, unless it is an entry itself.
      if (spelling === letters || !node[where]) node[where] = kind;
    }
  }
}

/** The kind of the longest entry that the first `count` words end with. */
function kindOfEnding(words: string[], count: number): Kind | undefined {
  if (!ENDINGS.before.size) {
    for (const { kind, whole, afterOtherWords, words: list, endings } of NAME_RULES) {
      addEntries(whole, "whole", kind);
      if (afterOtherWords) addEntries(whole, "words", afterOtherWords);
      addEntries(list, "words", kind);
      addEntries(endings, "endings", kind);
    }
  }
  let kind: Kind | undefined;
  let node: Ending | undefined = ENDINGS;
  for (let index = count - 1; index >= 0; index--) {
    const word = words[index] as string;
    for (let at = word.length - 1; at >= 0; at--) {
      node = node.before.get(word[at] as string);
      if (!node) return kind;
      kind = (!at && ((!index && node.whole) || node.words)) || (node.endings ?? kind);
    }
  }
  return kind;
}

/** `undefined` if no entry fits. In "token for ann" and `passwordHash`, the end says nothing. */
export function kindOfWords(words: string[]): Kind | undefined {
  const cut = words.findIndex((word, at) => at > 0 && (word === "for" || word === "of"));
  let count = cut < 0 ? words.length : cut;
  while (count > 1 && QUALIFIERS.has(words[count - 1] as string)) count--;
  const kind = kindOfEnding(words, count);
  return count < words.length ? (kind ?? kindOfEnding(words, words.length)) : kind;
}

/** The last credential that these words speak of, wherever: `FETCH_TOKEN_DONE`. */
export function credentialIn(words: string[]): Kind | undefined {
  for (let count = words.length; count > 0; count--) {
    const kind = kindOfEnding(words, count);
    if (kind === CODE || (kind?.isCredential && kind !== COOKIE)) return kind;
  }
  return undefined;
}

/** `API_KEY_MAPS` may be a key, though no entry says what its last word means. */
const isQualified = (words: string[]): boolean =>
  words.length > 1 &&
  !DESCRIPTIVE_WORDS.has(words.at(-1) as string) &&
  QUALIFIABLE.test(words.join(" "));

/** A name that the app or a panel added. Nothing but a stand-in stays under it. */
export const ADDED: Kind = { ...PASSWORD };

export function wordsOf(name: string): string[] {
  const end = name.slice(-80);
  if (/^[a-z]+$/.test(end)) return [end];
  if (/^[a-z]+(?:[ _.-][a-z]+)*$/.test(end)) return end.match(/[a-z]+/g) as string[];
  return toWords(end.replace(MARKERS, "_")).split(" ");
}

/** What the app or a panel says of a name, if anything. */
function ownVerdict(name: string, words: string, { keys, judge }: Policy): boolean | undefined {
  return (
    keys.some((key) => key === name || endsWithName(words, toWords(key))) || judge?.(name, words)
  );
}

/** Names that the app adds have no starts, so then every word is a place to look. */
export const hasOwnNames = (policy: Policy): boolean => !!policy.judge || policy.keys.length > 0;

/** Whether the app's `allow` has this name, and no panel has added it. */
export const isAllowedName = (name: string, policy: Policy): boolean =>
  !!policy.judge && ownVerdict(name, wordsOf(name).join(" "), policy) === false;

/** A caller that has already split the name can pass its `words`. */
export function judgeName(name: string, policy: Policy, words = wordsOf(name)): Kind {
  if (!policy.enabled) return HARMLESS;
  const verdict = hasOwnNames(policy) ? ownVerdict(name, words.join(" "), policy) : undefined;
  if (verdict !== undefined) return verdict ? ADDED : HARMLESS;
  const kind = kindOfWords(words) ?? (isQualified(words) ? GENERATED : HARMLESS);
  // An environment variable's `_KEY` is an API key, even as a UUID or after a service's name.
  if (name.endsWith("_KEY") && !/PUB|SITE_|IDEM/.test(name)) {
    const hasPrefix = kind === HARMLESS && kindOfWords(words.slice(1)) === HARMLESS;
    if (kind === KEY || hasPrefix) return GENERATED;
  }
  if (!isSensitive(kind)) return kind;
  if (kind.isCredential && VERBS.has(words[0] as string)) return OPAQUE;
  return words.some((word) => WIDGETS.has(word)) ? { ...kind, allowsWording: true } : kind;
}

/** Text of which every sensitive name has one: a sensitive word, or a phrase in each spelling. */
export function nameStarts(): string[] {
  const entries = NAME_RULES.filter(({ kind }) => isSensitive(kind)).flatMap(
    ({ whole = "", words = "", endings = "" }) => listOf(`${whole} ${words} ${endings}`),
  );
  const starts = entries.flatMap((entry) => {
    const last = entry.slice(entry.lastIndexOf("-") + 1);
    return entries.includes(last) ? last : spellingsOf(entry);
  });
  return [...new Set(starts)];
}
