import type { Filter } from "../types/filter.js";

/** The panel and `explain` call a filter by its function's name. */
export const named = (name: string, filter: Filter): Filter =>
  Object.defineProperty(filter, "name", { value: name });
