// Which objects of an inspected value are open. A decoded value is a tree, so identity names a place.
import { errorFields, isObject } from "../../../../shared/values.js";
import { childrenOf } from "../records/preview.js";

/** How many children of one object are listed at first. */
export const PAGE = 100;
/** The page chooses the value, so expanding it whole has to stop somewhere. */
const MAX_LINES = 3000;

export const isExpandable = (value: unknown): value is object =>
  isObject(value) && !(value instanceof Date);

const valuesIn = (value: object): unknown[] =>
  value instanceof Error
    ? Object.values(errorFields(value))
    : childrenOf(value).map(([, child]) => child);

/** `root` and the objects inside it, the shallowest first, as far as they fit in `MAX_LINES`. */
export function objectsWithin(root: object): object[] {
  const found = [root];
  let lines = 0;
  for (const [index, value] of found.entries()) {
    const children = valuesIn(value).slice(0, PAGE);
    if ((lines += children.length) > MAX_LINES) return found.slice(0, index);
    found.push(...children.filter(isExpandable));
  }
  return found;
}

/** The details open objects by themselves until they show this many fields. */
const ENOUGH_FIELDS = 6;

/** An error is left closed, because its stack trace would push the fields out of sight. */
const mayStartOpen = (value: unknown): value is object =>
  isExpandable(value) && !(value instanceof Error);

/**
 * The objects inside `root` that start open, the shallowest first. Without them, a record whose
 * data is all under one key would show one line.
 */
export function openAtFirst(root: object): object[] {
  const top = root instanceof Error ? [] : valuesIn(root);
  const waiting = top.filter(mayStartOpen);
  const opened: object[] = [];
  let fields = top.length;
  for (const value of waiting) {
    if (fields >= ENOUGH_FIELDS || opened.length >= ENOUGH_FIELDS) break;
    const children = valuesIn(value).slice(0, PAGE);
    // Its own line becomes a heading for its children.
    fields += children.length - 1;
    waiting.push(...children.filter(mayStartOpen));
    opened.push(value);
  }
  return opened;
}

/** How many lines of fields the details show for `root` before anything is clicked. */
export const linesAtFirst = (root: object): number =>
  [root, ...openAtFirst(root)].reduce((lines, value) => lines + valuesIn(value).length, 0);

export const holdsObjects = (value: object): boolean =>
  value instanceof Error && value.cause instanceof Error
    ? holdsObjects(value.cause) ||
      valuesIn(value).some((child) => child !== value.cause && isExpandable(child))
    : valuesIn(value).some(isExpandable);
