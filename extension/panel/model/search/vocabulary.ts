// The names and values that a search could ask for, for completion and for help.
import { isObject } from "../../../../shared/values.js";
import type { Source } from "../page/source.js";
import type { ShownEntry } from "../records/entry.js";
import type { RecordStore } from "../records/record-store.js";
import { decoded } from "./fields.js";

/** Of the newest entries, and as many again from all over the rest. */
const SAMPLED = 500;
const MAX_FIELDS = 1000;
const MAX_VALUES = 50;
const MAX_KEYS = 40;
/** Of a list of objects, the first few are enough to learn the names in it. */
const MAX_ITEMS = 3;
const MAX_DEPTH = 5;
const MAX_VALUE_LENGTH = 80;

export interface Vocabulary {
  loggers: Set<string>;
  scopes: Set<string>;
  sources: Set<string>;
  /** The values seen at each path. */
  fields: Map<string, Set<string>>;
}

function addField(fields: Vocabulary["fields"], path: string, json: unknown, depth: number): void {
  const value = decoded(json);
  if (path && !fields.has(path)) {
    if (fields.size >= MAX_FIELDS) return;
    fields.set(path, new Set());
  }
  if (isObject(value) && !Array.isArray(value)) {
    for (const key of depth < MAX_DEPTH ? Object.keys(value).slice(0, MAX_KEYS) : []) {
      if (key !== "stack") addField(fields, path ? `${path}.${key}` : key, value[key], depth + 1);
    }
    return;
  }
  if (Array.isArray(value) && depth < MAX_DEPTH) {
    for (const [at, item] of value.slice(0, MAX_ITEMS).entries())
      if (isObject(item) && !Array.isArray(item))
        addField(fields, `${path}.${at}`, item, depth + 1);
  }
  const values = fields.get(path);
  for (const item of Array.isArray(value) ? value.slice(0, MAX_KEYS) : [value]) {
    const text = isObject(item) ? "" : String(item);
    if (values && values.size < MAX_VALUES && text && text.length <= MAX_VALUE_LENGTH)
      values.add(text);
  }
}

/** The newest first, so that their values are the ones offered. */
function* sampleOf(store: RecordStore): Generator<ShownEntry> {
  const stride = Math.ceil(store.size / SAMPLED);
  for (
    let id = store.nextId - 1, count = 0;
    id >= store.firstId;
    id -= ++count < SAMPLED ? 1 : stride
  ) {
    const entry = store.at(id);
    if (entry?.kind === "record") yield entry;
  }
}

export function readVocabulary(store: RecordStore, sources: readonly Source[]): Vocabulary {
  const vocabulary: Vocabulary = {
    loggers: new Set(sources.flatMap(({ tree }) => [...tree.nodes.keys()])),
    scopes: new Set(sources.flatMap(({ globals }) => globals.scopes)),
    sources: new Set(sources.map(({ label }) => label)),
    fields: new Map(),
  };
  for (const { name, scopes = [], extra, args, error } of sampleOf(store)) {
    vocabulary.loggers.add(name);
    for (const run of scopes) vocabulary.scopes.add(run.name);
    if (extra) addField(vocabulary.fields, "", extra, 0);
    if (Array.isArray(args)) {
      for (const [at, value] of args.slice(0, MAX_ITEMS).entries())
        addField(vocabulary.fields, `args.${at}`, value, 1);
    }
    if (error) addField(vocabulary.fields, "error", error, 1);
  }
  return vocabulary;
}
