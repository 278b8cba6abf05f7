// Applies the keys and literal texts added in the panel to entries that it already holds.
import { moveOrder } from "../../../../shared/call-order.js";
import { stringify } from "../../../../shared/json.js";
import { defaultPolicy, marker } from "../../../../shared/redaction/policy.js";
import { redactText } from "../../../../shared/redaction/text.js";
import { endsWithName, toWords } from "../../../../shared/redaction/words.js";
import { isObject, mapFields } from "../../../../shared/values.js";
import type { HeldEntry } from "./entry.js";
import { fieldsIn } from "./read-layout.js";

export function heldRedactor(keys: string[], literals: string[]): (entry: HeldEntry) => void {
  const base = defaultPolicy();
  const policy = { ...base, keys, literals, limits: { ...base.limits, string: Infinity } };
  const keyWords = keys.map(toWords);
  const verdicts = new Map<string, boolean>();
  const isKey = (name: unknown): boolean => {
    if (typeof name !== "string" || name.length > 200) return false;
    if (verdicts.size > 10_000) verdicts.clear();
    if (!verdicts.has(name)) {
      verdicts.set(
        name,
        keys.includes(name) || keyWords.some((key) => endsWithName(toWords(name), key)),
      );
    }
    return verdicts.get(name) ?? false;
  };
  const clean = (text: string): string => redactText(text, policy);

  function cleanValue(json: unknown): unknown {
    if (typeof json === "string") return clean(json);
    if (typeof json === "number")
      return literals.some((text) => String(json).includes(text)) ? marker("known") : json;
    if (!isObject(json)) return json;
    if (Array.isArray(json)) {
      return json.length === 2 && isKey(json[0]) ? [json[0], marker()] : json.map(cleanValue);
    }
    const isNamedPair = isKey(json.name) || isKey(json.key);
    const fields = mapFields(json, (value, key) => {
      const isEnvelope = "$" in json && (key === "$" || key === "v");
      return !isEnvelope && (isKey(key) || (isNamedPair && key === "value"))
        ? marker()
        : cleanValue(value);
    });
    return Object.fromEntries(Object.entries(fields).map(([key, value]) => [clean(key), value]));
  }

  return (entry) => {
    const { message, name, extra, args, error, scopes, location, route, causes, layout } = entry;
    Object.assign(entry, { message: clean(message), name: clean(name) });
    Object.assign(entry, {
      extra: cleanValue(extra),
      args: cleanValue(args),
      error: cleanValue(error),
    });
    if (layout?.order) {
      const now = { message: entry.message, extra: fieldsIn(entry.extra) };
      entry.layout = { ...layout, order: moveOrder(layout.order, message, now) };
    }
    // These are shared between entries, so they are replaced only when they must be.
    for (const [key, value] of Object.entries({ scopes, location, route, causes })) {
      const text = value && literals.length ? stringify(value) : "";
      if (literals.some((literal) => text.includes(literal)))
        Object.assign(entry, { [key]: cleanValue(value) });
    }
  };
}
