// A place names a value in a row: "2" is the row's third part, and "2/0" is that part's first child.
// Names, unlike decoded objects, stay the same when a row is drawn anew.
import { errorFields } from "../../../../shared/values.js";
import { isExpandable, PAGE } from "../details/opened.js";
import { childrenOf } from "../records/preview.js";

/** The page chooses the value, so opening it whole has to stop somewhere. */
const MAX_LINES = 1000;

export const placeIn = (parent: string, child: number | string): string => `${parent}/${child}`;

/** Undefined for a part of the row itself. */
export const parentOf = (place: string): string | undefined =>
  place.includes("/") ? place.slice(0, place.lastIndexOf("/")) : undefined;

/** The index of the part that holds this place. */
export const partOf = (place: string): number => parseInt(place);

/** The fields listed under a value. An error's title, stack and cause have lines of their own. */
export function fieldsOf(value: object): [key: string, value: unknown][] {
  if (!(value instanceof Error)) return childrenOf(value);
  const { name, message, stack, cause, ...own } = errorFields(value);
  const fields = Object.entries(cause instanceof Error ? own : { ...own, cause });
  // An error of axios, for one, has half a dozen fields that are there only to be undefined.
  return fields.filter(([, field]) => field !== undefined);
}

/** The place of `root` and of the objects inside it, the shallowest first. */
export function placesWithin(root: unknown, place: string): string[] {
  const found: [place: string, value: unknown][] = [[place, root]];
  const places: string[] = [];
  let lines = 0;
  for (const [at, value] of found) {
    const children = isExpandable(value) ? fieldsOf(value).slice(0, PAGE) : [];
    if ((lines += children.length) > MAX_LINES) break;
    places.push(at);
    children.forEach(([, child], index) => {
      if (isExpandable(child)) found.push([placeIn(at, index), child]);
    });
    if (value instanceof Error && value.cause instanceof Error)
      found.push([placeIn(at, "cause"), value.cause]);
  }
  return places;
}
