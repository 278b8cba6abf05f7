import { checkOptions } from "../core/options.js";
import { reportOnce } from "../core/report.js";
import { changePolicy, state } from "../core/state.js";

export interface ValueOptions {
  /** Your framework's function that runs another without subscribing, such as MobX's `untracked`. */
  untracked?: (read: () => void) => unknown;
  /** Asked about every object. Returns what to log in its place, or `undefined` to leave it. */
  standIn?: (value: object) => unknown;
}

/** Changes how logged values are read. Calls accumulate until `reset()`. */
export function configureValues(options: ValueOptions): void {
  checkOptions("configureValues", options, "untracked standIn");
  for (const [name, hook] of Object.entries(options)) {
    if (hook !== undefined && typeof hook !== "function")
      throw new TypeError(`configureValues takes a function for "${name}".`);
  }
  const { untracked, standIn } = options;
  const earlier = state.policy;
  const changes: Pick<typeof earlier, "untracked" | "standIn"> = {};
  if (untracked) {
    changes.untracked = (read) =>
      untracked(() => (earlier.untracked ? earlier.untracked(read) : read()));
  }
  if (standIn) {
    changes.standIn = (value) => {
      try {
        const own = standIn(value);
        return own === undefined ? earlier.standIn?.(value) : own;
      } catch {
        // The error may quote the value, so only the fact is reported.
        reportOnce(standIn, "a standIn function threw, so the value was withheld");
        return "[unreadable]";
      }
    };
  }
  changePolicy(changes);
}
