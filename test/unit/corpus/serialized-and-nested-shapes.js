// Calls whose value is inside serialized text or deep in an object, in the form of call-shapes.js.
import { inspect } from "node:util";
import { fields, pairs, query, withStack } from "./call-shapes.js";

const nested = (depth, value) => (depth ? { level: nested(depth - 1, value) } : value);

export const SERIALIZED_AND_NESTED_SHAPES = {
  "pretty-json": { args: (s) => [s.say, JSON.stringify(fields(s), null, 2)] },
  "json-thrice": {
    args: (s) => [s.say, JSON.stringify(JSON.stringify(JSON.stringify(fields(s))))],
  },
  "json-in-query": {
    encodes: true,
    args: (s) => [s.say, `/go?state=${encodeURIComponent(JSON.stringify(fields(s)))}`],
  },
  "json-tuples": { args: (s) => [s.say, JSON.stringify(pairs(s))] },
  "json-pairs": {
    args: (s) => [s.say, JSON.stringify(pairs(s).map(([name, value]) => ({ name, value })))],
  },
  inspected: { unquoted: true, args: (s) => [`${s.say} ${inspect(fields(s))}`] },
  "double-quoted": {
    unquoted: true,
    args: (s) => [`${s.say} ${s.key}="${s.value}" ref="${s.ref}"`],
  },
  "env-file": {
    unquoted: true,
    args: (s) => [s.say, `MODE=dev\n${s.key}=${s.value}\nREF=${s.ref}\n`],
  },
  yaml: { unquoted: true, args: (s) => [s.say, `db:\n  ${s.key}: ${s.value}\n  ref: ${s.ref}\n`] },
  "comma-list": { unquoted: true, args: (s) => [`${s.say} [${s.text}, ${s.ref}]`] },
  "named-format": { args: (s) => [`${s.say} %(${s.key})s`, fields(s)] },
  "interpolated-too": { args: (s) => [`${s.say} with ${s.value} done`, fields(s)] },
  lazy: { unquoted: true, args: (s) => [() => `${s.say} ${s.text}\n${s.ref}`] },
  "key-value-pairs": { args: (s) => [s.say, pairs(s).map(([key, value]) => ({ key, value }))] },
  deep: { args: (s) => [s.say, nested(20, fields(s))] },
  wide: { args: (s) => [s.say, [...Array(300).keys(), fields(s)]] },
  "null-prototype": { args: (s) => [s.say, Object.assign(Object.create(null), fields(s))] },
  proxy: { args: (s) => [s.say, new Proxy(fields(s), {})] },
  "nested-map": { args: (s) => [s.say, { cache: new Map([["entry", new Set([fields(s)])]]) }] },
  "error-fields": { args: (s) => [s.say, withStack(new Error("no"), fields(s))] },
  "plain-cause": { args: (s) => [s.say, withStack(new Error("no", { cause: fields(s) }))] },
  response: { header: true, args: (s) => [s.say, new Response("", { headers: pairs(s) })] },
  fragment: { encodes: true, args: (s) => [s.say, `https://www.example.org/#/go?${query(s)}`] },
};
