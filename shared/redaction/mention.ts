// A short value can say that its object is about a credential: `FETCH_TOKEN_DONE`, `/user/password`.
import type { Places } from "./find.js";
import { type Kind, POSITIONAL } from "./kinds.js";
import { irregularity } from "./looks.js";
import { credentialIn, wordsOf } from "./names.js";
import { endOfMatch } from "./patterns.js";
import type { Policy } from "./policy.js";
import { isSignIn } from "./sign-in.js";
import { credentialOfStatement } from "./sql.js";

export const MAX_MENTION = 60;
const MAX_WORDS = 6;
const MAX_DOCUMENTS = 20;
const END_OF_JSON_VALUE = /[\w./ \]-]{0,40}"\s*[,\]}]/y;

// The copy of a value tells this kind from the others.
export { POSITIONAL };

type Place = NonNullable<Places>[number];

/** What the texts of one record have said so far. */
export interface Reader {
  policy: Policy;
  /** The key of the text being read. */
  key?: { isSetting: boolean };
  /** The credential that a value of the object now being copied speaks of. */
  mentioned: Kind | undefined;
  /** Texts that may hold JSON in which a value speaks of one. */
  documents: readonly string[];
}

function mentionIn(text: string): Kind | undefined {
  if (text.length > MAX_MENTION) return undefined;
  // A pair, a list, an address, a URL or a text with a secret has other things to say.
  if (/[=,@]|\/\/|\[redacted/.test(text) || irregularity(text) > 2) return undefined;
  const words = wordsOf(text);
  // A card's number is known by its form, and the other numbers beside it are no codes.
  if (words.length > MAX_WORDS || words.includes("card")) return undefined;
  return credentialIn(words) ?? (isSignIn(words) ? POSITIONAL : undefined);
}

const reachOf = (kind: Kind | undefined): number =>
  !kind ? 0 : kind === POSITIONAL ? 1 : kind.isChosen ? 3 : 2;

/** Of two mentions in one object, the one that hides more. */
export const widerOf = (first: Kind | undefined, second: Kind | undefined): Kind | undefined =>
  reachOf(second) > reachOf(first) ? second : first;

const isName = ({ row }: Place): boolean => row === "name" || row === "sign-in";

/** `places` are the scanner's. */
export function noteMention(text: string, places: Place[], reader: Reader): void {
  if (!places.some(isName) || reader.key?.isSetting) return;
  const isInValue = (place: Place): boolean =>
    isName(place) && endOfMatch(END_OF_JSON_VALUE, text, place.end) >= 0;
  if (reader.documents.length < MAX_DOCUMENTS && text.includes('"') && places.some(isInValue))
    reader.documents = [...reader.documents, text];
  const kind = credentialOfStatement(text, reader.policy) ?? mentionIn(text);
  reader.mentioned = widerOf(reader.mentioned, kind);
}
