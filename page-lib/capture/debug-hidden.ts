// Lets Rewind keep the calls of a debugger that is off. The package drops such a call as soon as it
// has read `enabled`, so that one read must give true. The app reads the same getter and must still
// get false, and only the stack tells the two apart.
import { DEBUG } from "../../shared/levels.js";
import { currentPlan, keepFromIn } from "../core/plan.js";
import { state } from "../core/state.js";
import { now } from "../host/clock.js";
import { isOnlyCounted, keep } from "../rewind/keep.js";
import { admit, charge, hasTimeLeft } from "../rewind/time-budget.js";
import type { LoggerNode } from "../types/tree.js";
import { type Formatters, translateHiddenDebug } from "./debug-format.js";

/** One function that the package has made for a namespace. */
export interface Debugger extends Timing {
  (...values: unknown[]): void;
  namespace: string;
  enabled: boolean;
  log?: unknown;
}

/** What the package notes on a debugger at each call, to print the time since the last one. */
interface Timing {
  diff?: number;
  prev?: number;
  curr?: number;
}

/** `readerOfEnabled`, `letsThrough`, the package's `enabled`, the debugger's getter, and its reader. */
const FRAMES = 5;

/** The line of a stack trace for the code that is reading a debugger's `enabled`. */
function readerOfEnabled(): string | undefined {
  const limited = Error as { stackTraceLimit?: number };
  const limit = limited.stackTraceLimit;
  // A short trace is several times cheaper. `Reflect.set` does not throw where `Error` is frozen.
  if (limit !== undefined) Reflect.set(limited, "stackTraceLimit", FRAMES);
  try {
    const lines = String(new Error().stack).split("\n");
    // V8 begins with the error's name, and the other engines with the first frame.
    return lines[lines[0]?.startsWith("Error") ? FRAMES : FRAMES - 1];
  } catch {
    return undefined;
  } finally {
    if (limit !== undefined) Reflect.set(limited, "stackTraceLimit", limit);
  }
}

/** Has the package's next call of the debugger's `log` go to `instead`. */
function divertOnce(instance: Debugger, instead: () => void): void {
  const own = Object.getOwnPropertyDescriptor(instance, "log");
  function value(): void {
    if (own) Object.defineProperty(instance, "log", own);
    else delete instance.log;
    instead();
  }
  Object.defineProperty(instance, "log", { value, configurable: true });
}

export class HiddenDebugCalls {
  /** True while a debugger of our own is being tried, when `letsThrough` only notes who asks. */
  isProbing = false;
  #probed: string | undefined;
  /** The frame of the package's own read. It is `null` where that cannot be told from others. */
  #packageFrame: string | null | undefined;
  /** The logger of the call that was let through, until the package hands over its values. */
  #passing: LoggerNode | undefined;
  /** For each debugger that has had a hidden call, its timing as the app would have seen it. */
  readonly #timings = new WeakMap<Debugger, Timing>();

  constructor(
    private readonly createDebugger: (namespace: string) => Debugger,
    private readonly formatters: () => Formatters,
  ) {}

  /**
   * Whether this read of `enabled` is the package's own, for a call that Rewind wants. It must be
   * called straight from the package's `enabled`, because frames are counted.
   */
  letsThrough(node: LoggerNode | undefined): boolean {
    if (!node) {
      this.#probed = readerOfEnabled();
      return false;
    }
    if (DEBUG < keepFromIn(currentPlan(node), node) || isOnlyCounted(node)) return false;
    if (this.#packageFrame === undefined) this.#packageFrame = this.#findPackageFrame();
    if (this.#packageFrame === null) return false;
    const start = now();
    if (!hasTimeLeft(start)) {
      state.keeping.skipped++;
      return false;
    }
    this.#passing = readerOfEnabled() === this.#packageFrame ? node : undefined;
    charge(now() - start);
    // A loop that only reads `enabled` must rest like any busy logger, or it would starve the others.
    if (!this.#passing) admit(node, start);
    return !!this.#passing;
  }

  /** Bundlers move and rename the package's code, so its frame is learnt by making a call. */
  #findPackageFrame(): string | null {
    const frameOf = (act: () => unknown): string | undefined => {
      this.#probed = undefined;
      act();
      return this.#probed;
    };
    this.isProbing = true;
    try {
      const probe = this.createDebugger("logtree");
      const ofCall = frameOf(() => probe());
      return ofCall && ofCall !== frameOf(() => probe.enabled) ? ofCall : null;
    } catch {
      return null;
    } finally {
      this.isProbing = false;
    }
  }

  /**
   * Call for each call that the package is about to print. If it was let through only to be kept,
   * this keeps it, sees to it that nothing is printed, and returns true.
   */
  take(instance: Debugger, values: unknown[]): boolean {
    const node = this.#passing;
    this.#passing = undefined;
    this.#correctTiming(instance, !!node);
    if (!node) return false;
    const translate = (args: unknown[]): unknown[] => translateHiddenDebug(args, this.formatters());
    divertOnce(instance, () =>
      keep(node, { fields: [], skip: 0, location: null, translate }, DEBUG, values, 0),
    );
    return true;
  }

  /** The package has counted hidden calls too, so its "+12ms" would be from the last of those. */
  #correctTiming(instance: Debugger, isHidden: boolean): void {
    const before = this.#timings.get(instance);
    if (!before && !isHidden) return;
    const { curr = 0, prev } = instance;
    const timing = isHidden
      ? (before ?? { diff: undefined, prev: undefined, curr: prev })
      : { diff: curr - (before?.curr || curr), prev: before?.curr, curr };
    this.#timings.set(instance, timing);
    Object.assign(instance, timing);
  }
}
