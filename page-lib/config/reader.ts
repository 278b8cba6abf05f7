import { parseLevel } from "../../shared/levels.js";
import { type Bag, isObject, put } from "../../shared/values.js";
import { state } from "../core/state.js";
import { parseLiteral } from "./ini/literal.js";
import { problemWith, References } from "./references.js";
import type { ConfigProblem, Registry } from "./schema.js";

/** `maxBytes`, `max_bytes` and `MAXBYTES` are one key. */
export const fold = (key: string): string => key.replace(/[-_\s]/g, "").toLowerCase();

export const join = (path: string, key: string): string => (path ? `${path}.${key}` : key);

/** JSON has no comments, so people put them under keys like these. */
export const isRemark = (key: string): boolean => /^(?:\$schema$|\$?_*comment|\/\/|#)/i.test(key);

const MAX_MERGES = 20;

/** With YAML's `<<` merged in, which some parsers leave as a key. */
function merged(fields: Bag, depth = 0): Bag {
  const { "<<": bases, ...own } = fields;
  if (!isObject(bases) || depth > MAX_MERGES) return fields;
  const inherited = [bases].flat().filter(isObject).reverse();
  return Object.fromEntries(
    [...inherited.map((base) => merged(base, depth + 1)), own].flatMap(Object.entries),
  );
}

/** Reads untyped configuration, noting each problem instead of stopping at the first. */
export class Reader {
  readonly problems: ConfigProblem[] = [];
  readonly references: References;

  constructor(config: unknown, classes: Registry) {
    this.references = new References(config, classes);
  }

  fail(path: string, message: string): undefined {
    this.problems.push({ path, message });
  }

  attempt<T>(path: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      return this.fail(path, error instanceof Error ? error.message : String(error));
    }
  }

  /** A reference that leads nowhere is the likelier cause. */
  #expect(path: string, value: unknown, what: string): undefined {
    return this.fail(path, (typeof value === "string" && problemWith(value)) || `must be ${what}`);
  }

  entries(path: string, value: unknown): [string, unknown][] {
    if (isObject(value) && !Array.isArray(value))
      return Object.entries(merged(value)).map(([key, item]) => [
        key,
        this.references.follow(item),
      ]);
    if (value != null) this.#expect(path, value, "an object");
    return [];
  }

  /** Spells the keys as in `known`. Others are problems, unless there is a `rest` to put them in. */
  fields(path: string, value: unknown, known: string, rest?: Bag): Bag {
    const names = known.split(" ").filter(Boolean);
    const fields: Bag = {};
    for (const [key, item] of this.entries(path, value)) {
      const name = names.find((each) => fold(each) === fold(key));
      if (name && name in fields) this.fail(join(path, key), "is given twice");
      else if (name) fields[name] = item ?? undefined;
      else if (isRemark(key) && known && !rest) continue;
      else if (rest) put(rest, key, item);
      else
        this.fail(join(path, key), `unknown key${known ? `; expected ${names.join(", ")}` : ""}`);
    }
    return fields;
  }

  list(path: string, value: unknown): [path: string, item: unknown][] {
    if (Array.isArray(value))
      return value.map((item, index) => [`${path}[${index}]`, this.references.follow(item)]);
    if (value !== undefined) this.#expect(path, value, "a list");
    return [];
  }

  /** To Python, false is the number 0, and so NOTSET. */
  level(path: string, value: unknown): number | undefined {
    if (value === undefined) return undefined;
    if (value === false || /^(false|no)$/i.test(typeof value === "string" ? value : "")) return 0;
    if (typeof value === "string" && value.includes("://"))
      return this.#expect(path, value, "a level");
    return this.attempt(path, () => parseLevel(value, state.levels));
  }

  flag(path: string, value: unknown): boolean | undefined {
    if (value === undefined) return undefined;
    const word = typeof value === "object" ? "" : String(value).trim().toLowerCase();
    if (/^(true|yes|on|y|1)$/.test(word)) return true;
    return /^(false|no|off|n|0)$/.test(word) ? false : this.#expect(path, value, "true or false");
  }

  /** Text may hold one, or arithmetic such as `10*1024`. The class checks its range. */
  number(path: string, value: unknown): unknown {
    if (typeof value !== "string") return value;
    try {
      const number = parseLiteral(value, () => undefined);
      if (typeof number === "number") return number;
    } catch {
      // Reported below.
    }
    return this.#expect(path, value, `a number, not "${value}"`);
  }

  /** The name in `names` that `reference` means: itself, or the only one that differs in case. */
  resolve(
    path: string,
    kind: string,
    reference: unknown,
    names: Iterable<string>,
  ): string | undefined {
    // YAML reads the name `1` as a number.
    if (typeof reference !== "string" && typeof reference !== "number")
      return this.fail(path, `must be a ${kind} or the name of one`);
    const wanted = String(reference)
      .trim()
      .replace(/^cfg:\/\/\w+\./, "");
    const alike = [...names].filter((name) => name.toLowerCase() === wanted.toLowerCase());
    if (alike.includes(wanted)) return wanted;
    return alike.length === 1 ? alike[0] : this.fail(path, `no ${kind} "${reference}"`);
  }
}
