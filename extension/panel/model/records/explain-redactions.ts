// Says why each value of a record was redacted. It reads only the redacted record and the causes that
// the page noted, so an explanation cannot hold any part of a secret.
import type { Cause } from "../../../../shared/redaction/causes.js";
import { COOKIE, isSensitive, type Kind } from "../../../../shared/redaction/kinds.js";
import { ADDED, judgeName, kindOfWords, wordsOf } from "../../../../shared/redaction/names.js";
import { defaultPolicy, MARKERS, type Policy } from "../../../../shared/redaction/policy.js";
import { errorFields, isObject } from "../../../../shared/values.js";
import { type ShownEntry, toRecord } from "./entry.js";

export interface Explanation {
  /** Beside the page's causes: a known form, a rule of the app's own, or a key added in the panel. */
  by: Cause["by"] | "form" | "app" | "panel" | "registered or repeat";
  /** The key that the value is under, or the name before it in a text. */
  name: string;
  /** The rule that its marker names. */
  rule?: string;
  /** The "Token" of "Authorization: Token abc", which is a sensitive name too. */
  scheme?: string;
}

/** A marker, and what stands around it. */
interface Spot {
  rule: string | undefined;
  /** The key of the text, or of the list that holds it. */
  key: string;
  /** The item before it, if the text is in a list. */
  previous: unknown;
  textBefore: string;
  isWholeText: boolean;
}

const MAX_SPOTS = 500;
const LOOK_BACK = 200;
/** How far before its value a name can stand, as in `name="token" class="field" value="`. */
const NAME_REACH = 60;
/** In "Authorization: Token abc" the name is the first word. */
const SCHEME_AFTER_NAME = /(?<=[:=]["' ]{0,3})(token|bearer|basic)(?= $)/i;
const RULES_OF_THE_APP = ["path", "function", "pattern", "secret", "rule-failed"];

function* spotsIn(value: unknown, key: string, previous?: unknown): Generator<Spot> {
  if (typeof value === "string") {
    for (const { 0: found, 1: rule, index } of value.matchAll(MARKERS)) {
      const textBefore = value.slice(Math.max(0, index - LOOK_BACK), index);
      yield { rule, key, previous, textBefore, isWholeText: found === value };
    }
  } else if (Array.isArray(value) || value instanceof Set) {
    const items = [...value];
    for (const [at, item] of items.entries()) yield* spotsIn(item, key, items[at - 1]);
  } else if (isObject(value)) {
    const fields = value instanceof Error ? errorFields(value) : value;
    for (const [name, item] of value instanceof Map ? value : Object.entries(fields)) {
      yield* spotsIn(name, "a key");
      yield* spotsIn(item, typeof name === "string" ? name : key);
    }
  }
}

/** The nearest name before a marker that `fits`. In prose a name can be two words: "seed phrase". */
function nameBefore(text: string, fits: (name: string) => boolean): string | undefined {
  const unescaped = text.replace(MARKERS, " ").replace(/%(25)*[\da-f]{2}|\\+[nrt]|&quot;/gi, " ");
  const words = unescaped.match(/[\p{L}\d_][\p{L}\d_.-]*/gu) ?? [];
  for (let at = words.length - 1; at >= 0; at--) {
    const name = [words[at] as string, words.slice(Math.max(0, at - 1), at + 1).join(" ")].find(
      fits,
    );
    if (name) return name;
  }
  return undefined;
}

class Explainer {
  readonly #causes: readonly Cause[];
  readonly #policy: Policy;

  /** Whether any whole value is redacted, which a text could then repeat. */
  readonly #hasRedactedValue: boolean;

  constructor(causes: readonly Cause[], panelKeys: readonly string[], spots: Spot[]) {
    this.#hasRedactedValue = spots.some(({ rule, isWholeText }) => isWholeText && rule !== "known");
    this.#causes = causes;
    this.#policy = { ...defaultPolicy(), keys: panelKeys };
  }

  explain(spot: Spot): Explanation {
    const { rule, key } = spot;
    if (!rule) return spot.isWholeText ? this.#ofValue(spot) : this.#ofText(spot);
    if (rule === "known") return this.#ofKnownText(spot);
    if (rule === "cookie") return this.#ofCookie(spot);
    if (rule === "bytes" && this.#causeFor(key)) return this.#ofValue(spot);
    return { by: RULES_OF_THE_APP.includes(rule) ? "app" : "form", name: key, rule };
  }

  #kindOf(name: string): Kind {
    return judgeName(name, this.#policy);
  }

  /** Two words are one name only if the second is part of it: "seed phrase", not "password with". */
  #isWholeName(name: string): boolean {
    const isListed = !name.includes(" ") || !!kindOfWords(wordsOf(name));
    return isListed && isSensitive(this.#kindOf(name));
  }

  #causeFor(name: unknown): Cause | undefined {
    return this.#causes.find((cause) => cause.name !== undefined && cause.name === name);
  }

  #byKey(name: string): Explanation {
    return { by: this.#kindOf(name) === ADDED ? "panel" : "key", name };
  }

  #ofValue({ key, previous }: Spot): Explanation {
    const cause = this.#causeFor(previous) ?? this.#causeFor(key);
    if (cause?.name)
      return cause.by === "key" ? this.#byKey(cause.name) : { by: "context", name: cause.name };
    // The page notes nothing for a built-in name, and an earlier library notes nothing at all.
    const name = [previous, key].find(
      (each): each is string => typeof each === "string" && isSensitive(this.#kindOf(each)),
    );
    return name ? this.#byKey(name) : { by: "context", name: key };
  }

  #ofText({ key, textBefore }: Spot): Explanation {
    // The panel does not know the keys that the app added, but such a key is the last word.
    const before = textBefore.replace(SCHEME_AFTER_NAME, "").slice(-NAME_REACH);
    const name =
      nameBefore(before, (each) => this.#isWholeName(each)) ?? nameBefore(before, () => true);
    return { ...this.#byKey(name ?? key), scheme: SCHEME_AFTER_NAME.exec(textBefore)?.[0] };
  }

  #ofCookie({ key, previous, textBefore }: Spot): Explanation {
    const isCookie = (name: unknown): name is string =>
      typeof name === "string" && this.#kindOf(name) === COOKIE;
    const name = [previous, key].find(isCookie) ?? nameBefore(textBefore, isCookie);
    return name ? this.#byKey(name) : { by: "form", name: key, rule: "cookie" };
  }

  #ofKnownText({ key, textBefore }: Spot): Explanation {
    const has = (by: Cause["by"]): boolean => this.#causes.some((cause) => cause.by === by);
    if (has("registered") === has("repeat")) return { by: "registered or repeat", name: key };
    if (has("registered")) return { by: "registered", name: key };
    // With no other value to repeat, it was found by reading JSON in the text as data.
    const jsonKey = [...textBefore.matchAll(/"([^"]+)"\s*:/g)].at(-1)?.[1];
    const isRepeat = !jsonKey || this.#hasRedactedValue;
    return isRepeat ? { by: "repeat", name: key } : { by: "context", name: jsonKey };
  }
}

/** One explanation for each name and cause in the record. `panelKeys` are the keys added in the panel. */
export function explainRedactions(entry: ShownEntry, panelKeys: readonly string[]): Explanation[] {
  const { message, extra, args, error } = toRecord(entry);
  const spots: Spot[] = [];
  for (const spot of spotsIn({ message, extra, args, error }, ""))
    if (spots.push(spot) === MAX_SPOTS) break;
  const explainer = new Explainer(entry.causes ?? [], panelKeys, spots);
  const explanations = new Map<string, Explanation>();
  for (const spot of spots) {
    const explanation = explainer.explain(spot);
    explanations.set(JSON.stringify(explanation), explanation);
  }
  return [...explanations.values()];
}

/** The line of code that keeps the value, if `allow` can. */
export function allowLine({ by, name, scheme }: Explanation): string | undefined {
  if (by !== "key" && by !== "context") return undefined;
  const names = (scheme ? [name, scheme] : [name]).map((each) => JSON.stringify(each));
  return `configureRedaction({ allow: [${names.join(", ")}] });`;
}
