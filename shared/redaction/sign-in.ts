// A sign-in's arguments have no names, so the call's own name must tell that one is a password.
import { looksChosen, looksGenerated, looksStrong } from "./looks.js";
import { ASKING_WORDS, SIGN_IN_ENDINGS, SIGN_IN_WORDS } from "./rules/contexts.js";
import { listOf, spellingsOf } from "./words.js";

const oneOf = (list: string): string => `\\b(${listOf(list).join("|").replaceAll("-", " ?")})\\b`;

const SIGN_IN = RegExp(`${oneOf(SIGN_IN_WORDS)}|${oneOf(SIGN_IN_ENDINGS)}$`);
const ASKING = RegExp(`^${oneOf(ASKING_WORDS)}`);

export function isSignIn(words: string[]): boolean {
  const name = words.join(" ");
  return SIGN_IN.test(name) && !ASKING.test(name);
}

/** Whether the word after a sign-in's name and its user is a password. A looser context asks more of it. */
export function isPasswordOfSignIn(word: string, before: string): boolean {
  if (before.includes('"params"')) return true;
  if (/\["\w+", ?"[^"]+", ?"$/.test(before)) return looksChosen(word);
  // After a plain space it may be any word, so it must have a symbol.
  const isSetApart = /[!#$%^&*]/.test(word) || /(,|\.[a-z]+)[ "']*$/.test(before);
  return isSetApart && looksStrong(word) && !looksGenerated(word);
}

/** Text of which each such name has one. */
export const signInStarts = (): string[] => [
  ...new Set(listOf(`${SIGN_IN_WORDS} ${SIGN_IN_ENDINGS}`).flatMap(spellingsOf)),
];
