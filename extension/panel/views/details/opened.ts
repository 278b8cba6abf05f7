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

export const holdsObjects = (value: object): boolean =>
  value instanceof Error && value.cause instanceof Error
    ? holdsObjects(value.cause) ||
      valuesIn(value).some((child) => child !== value.cause && isExpandable(child))
    : valuesIn(value).some(isExpandable);
