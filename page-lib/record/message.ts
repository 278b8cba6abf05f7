// Turns the arguments of a log call into a message and what is left over. Each argument is
// snapshotted as its place is reached, so that the words before it can mark it as a secret.
import { COOKIE, HARMLESS, PASSWORD } from "../../shared/redaction/names.js";
import { trailingLabel } from "../../shared/redaction/pairs.js";
import { kindOfName } from "../../shared/redaction/text.js";
import { ASSIGNED, isSecret } from "../../shared/redaction/values.js";
import { convert } from "../../shared/printf.js";
import { type Bag, isObject, toText } from "../../shared/values.js";
import { attempt, hasToJson } from "./host-objects.js";
import { serialize, type Serializers } from "./serializers.js";
import { copyFields, isPlainObject, snapshot, type Walk } from "./snapshot.js";
import { standInFor } from "./stand-ins.js";
import { withShare } from "./work.js";

export const PLACEHOLDER: RegExp =
  /%%|%(?:\(([^()]{1,99})\))?([-+0]{0,3})(\d{0,3})(?:\.(\d\d?))?([sdifoO])/g;

export interface Content {
  message: string;
  extra: Bag;
  args: unknown[];
  error: Error | undefined;
}

/** Any look at a hostile Proxy can throw. */
function isFields(value: unknown): value is Bag {
  try {
    return isPlainObject(value);
  } catch {
    return false;
  }
}

/** Adds to `extra`. Something that is no plain object goes in as what its snapshot holds. */
export function copyInto(extra: Bag, fields: unknown, walk: Walk, serializers?: Serializers): void {
  const value = standInFor(fields, walk.policy);
  const source = isFields(value) ? value : snapshot(value, walk);
  if (isObject(source)) copyPlain(extra, source, walk, serializers);
}

function copyPlain(extra: Bag, source: Bag, walk: Walk, serializers?: Serializers): void {
  const { ancestors } = walk;
  walk.ancestors = [source];
  try {
    if (serializers) source = serialize(source, serializers);
    copyFields(source, Object.keys(source), walk, HARMLESS, extra);
  } catch {
    extra["…"] = "[unreadable]";
  }
  walk.ancestors = ancestors;
}

function endsWithLabel(text: string): boolean {
  const last = text[text.length - (text[text.length - 1] === " " ? 2 : 1)];
  return last === ":" || last === "=";
}

function kindAfter(text: string, value: unknown, { policy }: Walk): number {
  if (!policy.enabled) return HARMLESS;
  const [kind, tie] = trailingLabel(text, (name) => kindOfName(name, policy));
  if (isObject(value) || kind === COOKIE) return tie ? kind : HARMLESS;
  if (!kind || typeof value === "function") return HARMLESS;
  // An argument has clear ends, so after a label it is the value, unless it reads as a remark.
  const isRemark = kind < PASSWORD && /^[a-z]+ /i.test(String(value));
  return isSecret(kind, String(value), tie && !isRemark ? ASSIGNED : tie) ? PASSWORD : HARMLESS;
}

/** Replaces a lazy message by what it returns. */
export function evaluateMessage(values: unknown[]): void {
  const [message] = values;
  if (typeof message !== "function") return;
  try {
    values[0] = message();
  } catch (error) {
    values[0] = "[the lazy message threw]";
    values.push(error);
  }
}

/** What an instance says of itself, if its class has a `toString` of its own. */
function ownText(value: unknown): string | undefined {
  if (!isObject(value)) return undefined;
  return attempt(() => {
    const isOther = Array.isArray(value) || ArrayBuffer.isView(value) || value instanceof Error;
    const text = isOther || hasToJson(value) ? undefined : String(value);
    return text?.startsWith("[object ") ? undefined : text;
  });
}

/** `extra` already holds the bound fields. The message that comes back is not yet redacted. */
export function readArguments(
  given: unknown[],
  extra: Bag,
  walk: Walk,
  serializers?: Serializers,
): Content {
  const content: Content = { message: "", extra, args: [], error: undefined };
  const values = given.map((value) => standInFor(value, walk.policy));
  let template = values[0];
  let next = 0;
  let fields: unknown;
  let text = "";

  const addLeftOver = (value: unknown): void => {
    if (fields && value === fields) return;
    const isLabelled = !isObject(value) || endsWithLabel(text);
    const kind = isLabelled ? kindAfter(`${text} `.replace(/ {2}$/, " "), value, walk) : HARMLESS;
    if (!fields && kind < COOKIE && isFields(value)) {
      return copyPlain(extra, (fields = value), walk, serializers);
    }
    const copy = snapshot(value, walk, kind);
    const isHidden = typeof copy === "string" && copy.startsWith("[redacted");
    if (copy instanceof Error && !content.error) content.error = copy;
    else if (Object(value) === value && !isHidden) content.args.push(copy);
    else text += (text && " ") + toText(copy);
  };

  // pino's order: fields or an error, and then the message.
  const isObjectFirst = isObject(template);
  if (isObjectFirst && typeof values[1] === "string") {
    withShare(walk, values.length, () => addLeftOver(values[next++]));
    template = values[next];
    text &&= `${text} `;
  }

  if (typeof template === "string") {
    next++;
    let done = 0;
    if (next < values.length && template.includes("%")) {
      for (const match of template.slice(0, walk.policy.limits.string).matchAll(PLACEHOLDER)) {
        const [whole, key, flags = "", width = "", precision, type] = match;
        text += template.slice(done, match.index);
        done = match.index + whole.length;
        let value = values[next];
        if (key) {
          if (!fields) copyInto(extra, (fields = values.find(isFields)), walk, serializers);
          value = extra[key];
        }
        // `%20d` before an object is far likelier to be part of a URL than a placeholder.
        const fits = key
          ? Object.hasOwn(extra, key)
          : next < values.length && (!isObject(value) || (!width && /[soO]/.test(type ?? "")));
        if (!type || !fits) {
          text += type ? whole : "%";
          continue;
        }
        if (!key) next++;
        const kind = kindAfter(text, value, walk);
        // Its fields are read even if its own text is shown: they tell which parts are secret.
        let copy = withShare(walk, values.length - next + 1, () => snapshot(value, walk, kind));
        const own = type === "s" && isObject(copy) ? ownText(value) : undefined;
        if (own !== undefined) copy = snapshot(own, walk, kind);
        text += convert(copy, flags, width, precision, type);
      }
    }
    text += template.slice(done);
  }

  while (next < values.length)
    withShare(walk, values.length - next, () => addLeftOver(values[next++]));
  if (isObjectFirst && extra.err instanceof Error) content.error ??= extra.err;
  content.message = text || toText(content.error?.message ?? "");
  return content;
}
