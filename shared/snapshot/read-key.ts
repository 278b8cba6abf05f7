// What an object's key says about its value, before the rest of the object is looked at.
import { perPolicy } from "../redaction/keys.js";
import { isSensitive, type Kind } from "../redaction/kinds.js";
import { looksGenerated } from "../redaction/looks.js";
import { credentialIn, judgeName, wordsOf } from "../redaction/names.js";
import {
  ARGUMENT_WORDS,
  NAMING_WORDS,
  PAYLOAD_WORDS,
  SETTING_ENDING,
  VALUE_WORDS,
} from "../redaction/rules/contexts.js";
import { redactText } from "../redaction/text.js";

export interface Key {
  /** The key as it may be shown, since keys can be secrets too. */
  shown: string;
  kind: Kind;
  lastWord: string;
  /** Whether the rest of the object has a say in its kind. */
  needsContext: boolean;
  /** Whether its value is only what a credential is called, as with axios's `xsrfCookieName`. */
  isSetting: boolean;
  /** Whether a cache may hold it. */
  isPublic: boolean;
}

/** The last words of keys whose value a sibling can name. */
const NAMED_WORDS = new Set([...VALUE_WORDS, ...PAYLOAD_WORDS, ...ARGUMENT_WORDS]);

export const readKey = perPolicy<Key>(
  (key, policy) => {
    const shown = redactText(key, policy);
    const words = wordsOf(shown);
    const kind = judgeName(shown, policy, words);
    const lastWord = words.at(-1) as string;
    const isSetting =
      NAMING_WORDS.has(lastWord) && SETTING_ENDING.test(words.join(" ")) && !!credentialIn(words);
    const mayBeNamed = NAMED_WORDS.has(lastWord) || key === "message";
    const needsContext = policy.enabled && (mayBeNamed || isSensitive(kind) || key.length < 3);
    // A session id can be the key of its session.
    const isPublic = shown === key && !looksGenerated(key);
    return { shown, kind, lastWord, needsContext, isSetting, isPublic };
  },
  ({ isPublic }) => isPublic,
);
