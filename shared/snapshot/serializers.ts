import { type Bag, errorFrom, isObject, mapFields } from "../values.js";

// Each function knows the type of its own field, which `unknown` would not let it declare.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Serializers = Record<string, (value: any) => unknown>;

/** Replaces fields by what their serializers make of them, as pino does. Redaction comes after. */
export const serialize = (fields: Bag, serializers: Serializers): Bag =>
  mapFields(fields, (value, key) => {
    try {
      const result = Object.hasOwn(serializers, key) ? serializers[key]?.(value) : value;
      // Handlers and the panel show a stack only for an Error, so an Error stays one.
      const isFlattened = value instanceof Error && isObject(result) && !(result instanceof Error);
      return isFlattened ? errorFrom({ name: value.name, ...result }) : result;
    } catch {
      return "[unreadable]";
    }
  });
