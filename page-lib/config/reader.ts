import { parseLevel } from "../../shared/levels.js";
import { type Bag, isObject, put } from "../../shared/values.js";
import { state } from "../core/state.js";
import type { ConfigProblem } from "./schema.js";

/** `maxBytes`, `max_bytes` and `MAXBYTES` are one key. */
export const fold = (key: string): string => key.replace(/[-_\s]/g, "").toLowerCase();

export const join = (path: string, key: string): string => (path ? `${path}.${key}` : key);

/** Reads untyped configuration, noting each problem instead of stopping at the first. */
export class Reader {
  readonly problems: ConfigProblem[] = [];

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

  entries(path: string, value: unknown): [string, unknown][] {
    if (isObject(value) && !Array.isArray(value)) return Object.entries(value);
    if (value != null) this.fail(path, "must be an object");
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
      else if (rest) put(rest, key, item);
      else
        this.fail(join(path, key), `unknown key${known ? `; expected ${names.join(", ")}` : ""}`);
    }
    return fields;
  }

  list(path: string, value: unknown): [path: string, item: unknown][] {
    if (Array.isArray(value)) return value.map((item, index) => [`${path}[${index}]`, item]);
    if (value !== undefined) this.fail(path, "must be a list");
    return [];
  }

  level(path: string, value: unknown): number | undefined {
    return value === undefined
      ? undefined
      : this.attempt(path, () => parseLevel(value, state.levels));
  }

  flag(path: string, value: unknown): boolean | undefined {
    if (value === undefined) return undefined;
    const word = typeof value === "object" ? "" : String(value).toLowerCase();
    if (/^(true|false|yes|no|1|0)$/.test(word)) return /^[ty1]/.test(word);
    return this.fail(path, "must be true or false");
  }

  /** The name in `names` that `reference` means: itself, or the only one that differs in case. */
  resolve(
    path: string,
    kind: string,
    reference: unknown,
    names: Iterable<string>,
  ): string | undefined {
    if (typeof reference !== "string")
      return this.fail(path, `must be a ${kind} or the name of one`);
    const wanted = reference.replace(/^cfg:\/\/\w+\./, "");
    const alike = [...names].filter((name) => name.toLowerCase() === wanted.toLowerCase());
    if (alike.includes(wanted)) return wanted;
    return alike.length === 1 ? alike[0] : this.fail(path, `no ${kind} "${reference}"`);
  }
}
