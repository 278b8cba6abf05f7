// Without `persist`, counts that a page could not report wait in `sessionStorage` for the tab's next
// page. It can be written while a page is left, and no other tab can report the same counts.
import { stringify } from "../../shared/json.js";
import { type Losses, lossesIn, sumOfLosses } from "./losses.js";

/** The 1 is the version of the format. */
const keyOf = (queue: string): string => `logtree:losses:1:${queue}`;

export function takeCarriedLosses(queue: string): Losses {
  try {
    const text = sessionStorage.getItem(keyOf(queue));
    sessionStorage.removeItem(keyOf(queue));
    return sumOfLosses(JSON.parse(text ?? "{}"));
  } catch {
    // There is no such storage in workers, sandboxed frames and Node.
    return {};
  }
}

/** Returns whether they were stored. */
export function carryLosses(queue: string, losses: Losses): boolean {
  if (!lossesIn(losses).length) return true;
  try {
    sessionStorage.setItem(keyOf(queue), stringify(sumOfLosses(takeCarriedLosses(queue), losses)));
    return true;
  } catch {
    return false;
  }
}
