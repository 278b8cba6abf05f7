// Makes one formatter, filter or handler from its entry.
import { type Bag, isObject, mapFields, put } from "../../shared/values.js";
import type { Handler } from "../core/handler.js";
import { MemoryHandler } from "../handlers/memory.js";
import { type Classes, findClass, type KnownClass } from "./classes.js";
import { join, type Reader } from "./reader.js";
import { problemWith, registrationOf } from "./references.js";

type Maker = (...args: unknown[]) => unknown;

/** Options that a file may give as text. */
const NUMBERS = /^(maxBytes|backupCount|interval|capacity|limit|batchSize|max[A-Z]\w+|\w+Ms)$/;
const FLAGS = /^(delay|utc|secure|flushOnClose|validate|colors|location)$/;
/** Setting these would be accepted and do nothing. */
const WITHOUT_EFFECT = /^default_(time|msec)_format$/;

export interface BuildContext {
  reader: Reader;
  handlerNamed(path: string, reference: unknown): Handler | undefined;
  /** Told of each part that is made from one of our classes. */
  onMade(part: unknown): void;
}

/** Calls a factory, or makes an instance of a class, one compiled to a function too. */
export function instantiate(maker: Maker, args: unknown[]): unknown {
  const { prototype } = maker as { prototype?: Bag };
  const isClass =
    /^class\b/.test(String(maker)) ||
    ["emit", "format", "filter"].some((method) => typeof prototype?.[method] === "function");
  return isClass ? Reflect.construct(maker, args) : maker(...args);
}

/** With `isStrict`, a reference that leads nowhere is a problem. */
function followReferences(shop: BuildContext, path: string, options: Bag, isStrict: boolean): Bag {
  return mapFields(options, (value, key) =>
    shop.reader.references.followAll(value, (text) => {
      if (!isStrict || key === "target") return text;
      if (text.startsWith("cfg://handlers.")) return shop.handlerNamed(join(path, key), text);
      const problem = problemWith(text);
      return problem ? shop.reader.fail(join(path, key), problem) : text;
    }),
  );
}

function makeKnown(
  shop: BuildContext,
  path: string,
  known: KnownClass<unknown>,
  options: Bag,
): unknown {
  const { reader } = shop;
  const before = reader.problems.length;
  const spelled = mapFields(reader.fields(path, options, known.options), (value, key) => {
    if (FLAGS.test(key)) return reader.flag(join(path, key), value);
    return NUMBERS.test(key) ? reader.number(join(path, key), value) : value;
  });
  if (known.options.includes("target")) {
    spelled.target = shop.handlerNamed(join(path, "target"), spelled.target);
    if (!spelled.target) return undefined;
  }
  if (reader.problems.length > before) return undefined;
  const part = known.make(spelled as never);
  shop.onMade(part);
  return part;
}

/** Python's `"."` holds attributes to set afterwards. For our classes, some of them are options. */
function splitAttributes(
  reader: Reader,
  path: string,
  given: unknown,
  known?: KnownClass<unknown>,
): [options: Bag, attributes: Bag] {
  const attributes: Bag = {};
  const options = reader.fields(join(path, "."), given, known?.options ?? "", attributes);
  for (const key of Object.keys(attributes))
    if (known && WITHOUT_EFFECT.test(key))
      reader.fail(join(path, key), "is not supported; use datefmt and %(msecs)03d");
  return [options, attributes];
}

export function build<T>(
  shop: BuildContext,
  path: string,
  spec: unknown,
  classes: Classes<T>,
  usual?: string,
): unknown {
  const { reader } = shop;
  const given: Bag = {};
  const {
    class: named,
    "()": asked = named ?? usual,
    ".": dotted,
  } = reader.fields(path, spec, "class () .", given);
  if (typeof asked !== "function" && typeof asked !== "string")
    return reader.fail(path, 'needs a "class"');
  const name = typeof asked === "string" ? asked.trim().replace(/^ext:\/\//, "") : undefined;
  const { classes: registry } = reader.references;
  const own = name === undefined ? asked : Object.hasOwn(registry, name) && registry[name];
  const known = own || name === undefined ? undefined : findClass(name, classes);
  if (!known && typeof own !== "function") {
    return reader.fail(
      join(path, named ? "class" : "()"),
      `no class "${name}" in a browser. Register yours with ${registrationOf(String(name))}, ` +
        `or use one of ${Object.keys(classes).join(", ")}`,
    );
  }
  const before = reader.problems.length;
  const [moreOptions, attributes] = splitAttributes(reader, path, dotted, known);
  const options = followReferences(shop, path, { ...given, ...moreOptions }, name !== undefined);
  if (name !== undefined && (own as Maker).prototype instanceof MemoryHandler)
    options.target = shop.handlerNamed(join(path, "target"), options.target);
  if (reader.problems.length > before) return undefined;
  const part = known ? makeKnown(shop, path, known, options) : instantiate(own as Maker, [options]);
  if (isObject(part) || typeof part === "function")
    for (const [key, value] of Object.entries(attributes)) put(part, key, value);
  return part;
}
