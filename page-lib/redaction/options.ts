// Compiles redaction options into a policy's hooks, on top of the hooks it already has.
import { eachMatch } from "../../shared/redaction/patterns.js";
import { endsWithName, toWords } from "../../shared/redaction/words.js";
import {
  type Limits,
  type Policy,
  type Report,
  revisePolicy,
} from "../../shared/redaction/policy.js";
import { checkCount, checkOptions } from "../core/options.js";
import { reportOnce } from "../core/report.js";
import { PERSONAL_DATA, type PersonalData } from "./personal-data.js";

/** Returns true to hide the value, or the name of a rule to show in its marker. */
export type RedactionFunction = (
  value: unknown,
  key: string | undefined,
  path: readonly string[],
) => boolean | string | undefined;

export interface RedactionOptions {
  /** False turns redaction off. Values are still snapshotted and bounded. */
  enabled?: boolean;
  /** Names to hide. A string matches in any case style, also as the last words of a longer name. */
  keys?: readonly (string | RegExp)[];
  /** Whole names that are not to count as sensitive. Tokens are still known by their form. */
  allow?: readonly (string | RegExp)[];
  /** Places in `extra` or an argument, such as `user.address`. `*` is any one key or index. */
  paths?: readonly string[];
  /** Text to hide. If the pattern has a group named `secret`, only that goes. */
  patterns?: readonly (RegExp | { name: string; pattern: RegExp })[];
  /** Asked about every value. */
  functions?: readonly RedactionFunction[];
  personalData?: boolean | readonly PersonalData[];
  limits?: Partial<Limits>;
}

/** Deeper than this could overflow the stack of whoever reads the record. */
const MAX_DEPTH = 200;

const isRuleName = (name: unknown): name is string =>
  typeof name === "string" && /^[\w-]{1,40}$/.test(name);

/** A copy with our own flags: the `g` or `y` of the user's would carry state between uses. */
const withFlags = (pattern: RegExp, flags: string): RegExp =>
  new RegExp(pattern.source, pattern.flags.replace(/[gyd]/g, "") + flags);

function listOf<T>(
  option: string,
  list: readonly T[] = [],
  expected: string,
  fits: (item: T) => boolean,
): readonly T[] {
  if (!Array.isArray(list) || !list.every(fits)) {
    throw new TypeError(`The redaction option "${option}" takes a list of ${expected}.`);
  }
  return list;
}

function nameMatcher(
  option: string,
  names: RedactionOptions["keys"],
  matches: (words: string, key: string) => boolean,
): (name: string, words: string) => boolean {
  const tests = listOf(option, names, "names or regular expressions", (item) =>
    typeof item === "string" ? item !== "" : item instanceof RegExp,
  ).map((item) => {
    if (typeof item !== "string") {
      const pattern = withFlags(item, "");
      return (name: string) => pattern.test(name);
    }
    const key = toWords(item);
    return (name: string, words: string) => name === item || (key !== "" && matches(words, key));
  });
  return (name, words) => tests.some((test) => test(name, words));
}

function compileJudge(
  { keys, allow }: RedactionOptions,
  earlier: Policy["judge"],
): Policy["judge"] {
  const isAdded = nameMatcher("keys", keys, endsWithName);
  const isAllowed = nameMatcher(
    "allow",
    allow,
    (words, key) => words.replaceAll(" ", "") === key.replaceAll(" ", ""),
  );
  if (!keys?.length && !allow?.length) return earlier;
  return (name, words) =>
    isAllowed(name, words) ? false : isAdded(name, words) || earlier?.(name, words);
}

function compileFind(
  { patterns, personalData }: RedactionOptions,
  earlier: Policy["find"],
): Policy["find"] {
  const own = listOf("patterns", patterns, "regular expressions or { name, pattern }", (item) =>
    item instanceof RegExp ? true : item?.pattern instanceof RegExp && isRuleName(item.name),
  ).map((item) => (item instanceof RegExp ? { name: "pattern", pattern: item } : item));
  const all = Object.keys(PERSONAL_DATA) as PersonalData[];
  const wanted = typeof personalData === "boolean" ? (personalData ? all : []) : personalData;
  const rules = [
    ...own.map(({ name, pattern }) => [name, withFlags(pattern, "gd"), undefined] as const),
    ...listOf("personalData", wanted, all.join(", "), (item) => all.includes(item)).map(
      (name) => [name, ...PERSONAL_DATA[name]] as const,
    ),
  ];
  if (!rules.length) return earlier;
  return (text: string, report: Report) => {
    earlier?.(text, report);
    for (const [name, pattern, check] of rules) {
      eachMatch(text, pattern, (match, end) => {
        const [from, to] = match.indices?.groups?.secret ?? [match.index, end];
        if (!check || check(match[0])) report(from, to, name);
        // Past a whole code point: a `u` pattern would step back into half of one for ever.
        return match[0] ? end : end + ((text.codePointAt(end) ?? 0) > 0xffff ? 2 : 1);
      });
    }
  };
}

function compileInspect(
  { paths, functions }: RedactionOptions,
  earlier: Policy["inspect"],
): Policy["inspect"] {
  const places = listOf(
    "paths",
    paths,
    "dotted paths",
    (item) => typeof item === "string" && item !== "",
  ).map((path) => path.split(/[.[\]]+/).filter(Boolean));
  const judges = listOf("functions", functions, "functions", (item) => typeof item === "function");
  if (!places.length && !judges.length) return earlier;
  return (value, path) => {
    if (typeof value === "string" && /^\[redacted(:[\w-]+)?]$/.test(value)) return undefined;
    const isHere = (place: string[]): boolean =>
      place.length === path.length && place.every((key, at) => key === "*" || key === path[at]);
    if (places.some(isHere)) return "path";
    for (const judge of judges) {
      try {
        const verdict = judge(value, path.at(-1), [...path]);
        if (verdict) return isRuleName(verdict) && verdict !== value ? verdict : "function";
      } catch (error) {
        // The error may quote the value, so only the fact is reported.
        reportOnce(judge, "a redaction function threw, so the value was withheld");
        throw error;
      }
    }
    return earlier?.(value, path);
  };
}

/** Checks everything before it returns, so a mistake changes nothing. */
export function extendPolicy(owner: string, base: Policy, options: RedactionOptions): Policy {
  checkOptions(owner, options, "enabled keys allow paths patterns functions personalData limits");
  checkOptions("limits", options.limits ?? {}, "depth width string work");
  const limits = { ...base.limits, ...options.limits };
  for (const [name, value] of Object.entries(limits)) checkCount(`limits.${name}`, value);
  if (limits.depth > MAX_DEPTH) throw new RangeError(`limits.depth can be ${MAX_DEPTH} at most.`);
  const { enabled = base.enabled } = options;
  if (typeof enabled !== "boolean") throw new TypeError('"enabled" must be true or false.');
  return revisePolicy(base, {
    enabled,
    limits,
    judge: compileJudge(options, base.judge),
    find: compileFind(options, base.find),
    inspect: compileInspect(options, base.inspect),
  });
}
