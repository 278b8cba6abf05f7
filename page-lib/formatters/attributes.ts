import type { Fields, LogRecord } from "../../shared/record.js";
import { messageInOrder } from "../../shared/record-text.js";
import { isObject } from "../../shared/values.js";
import { layoutOf } from "../core/record-notes.js";

export type Attribute = (record: LogRecord) => unknown;

const pathname: Attribute = ({ location }) => location?.file.replace(/[?#].*/, "");
const filename = (record: LogRecord): string | undefined =>
  (pathname(record) as string | undefined)?.replace(/.*[/\\]/, "");

export const LOCATION_ATTRIBUTES: Record<string, Attribute> = {
  pathname,
  filename,
  module: (record) => filename(record)?.replace(/\.\w+$/, ""),
  lineno: ({ location }) => location?.line,
  funcName: ({ location }) => location?.function,
};

/** Python's record attributes, and three of our own: `scope`, `scopeId` and `extra`. */
const ATTRIBUTES: Record<string, Attribute> = {
  name: ({ name }) => name,
  levelno: ({ level }) => level,
  levelname: ({ levelName }) => levelName,
  message: (record) => messageInOrder(record, layoutOf(record)?.order),
  msg: ({ message }) => message,
  args: ({ args }) => args,
  created: ({ time }) => time / 1000,
  msecs: ({ time }) => Math.floor(time % 1000),
  relativeCreated: ({ time }) => time - performance.timeOrigin,
  taskName: ({ scope }) => scope?.name,
  scope: ({ scope }) => scope?.name,
  scopeId: ({ scope }) => scope?.id,
  extra: ({ extra }) => extra,
};

/** `user.id` reaches into a field, unless a field has that very name. */
export function readField(fields: Fields, path: string): unknown {
  const own = (holder: unknown, key: string): unknown =>
    isObject(holder) && Object.hasOwn(holder, key) ? holder[key] : undefined;
  return own(fields, path) ?? path.split(".").reduce(own, fields);
}

/** A record's own attribute, or else a field of its `extra`. */
export function attributeNamed(name: string): Attribute {
  const table = [ATTRIBUTES, LOCATION_ATTRIBUTES].find((each) => Object.hasOwn(each, name));
  return table?.[name] ?? (({ extra }) => readField(extra, name));
}
