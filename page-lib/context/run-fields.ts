// The fields that the panel shows beside a run. A scope that logs nothing has no record to carry
// them, so they are copied as a hidden call's are: at once, without running any of the app's code,
// and redacted only if a panel comes to read them.
import type { WireRun } from "../../shared/protocol.js";
import type { Fields } from "../../shared/record.js";
import { ROOT } from "../../shared/logger-names.js";
import { encodeValue } from "../../shared/value-codec.js";
import { nodeOf } from "../core/get-logger.js";
import { state } from "../core/state.js";
import { monotonic } from "../host/clock.js";
import { CopiedCall } from "../rewind/kept-call.js";

/** When the copies hold more than this, the older ones go. */
const MAX_BYTES = 2_000_000;
/** Copying may take this long at once, and in the long run this share of the page's time. */
const BURST_MS = 100;
const SHARE_OF_TIME = 0.02;
/** A copy that seems to take longer was interrupted, by a breakpoint or by a busy machine. */
const MAX_CHARGE_MS = 5;

const copies = new Map<WireRun, CopiedCall>();
let heldBytes = 0;
let spareMs = BURST_MS;
let lastRefill = 0;

function hasTimeAt(time: number): boolean {
  spareMs = Math.min(BURST_MS, spareMs + (time - lastRefill) * SHARE_OF_TIME);
  lastRefill = time;
  return spareMs > 0;
}

/** Half of the room at a time, as a Map is slow to find its first entry after many deletions. */
function dropOlderCopies(): void {
  for (const [run, { bytes }] of copies) {
    if (heldBytes <= MAX_BYTES / 2) return;
    copies.delete(run);
    heldBytes -= bytes;
  }
}

/** The copy takes in the fields of the running scope too, which may name a secret in these. */
function holdCopy(run: WireRun, fields: Fields): void {
  const copy = new CopiedCall(nodeOf(ROOT), 0, run.start, [], { fields: [fields], skip: 0 });
  copies.set(run, copy);
  heldBytes += copy.bytes;
  if (heldBytes > MAX_BYTES) dropOlderCopies();
}

function redactedFields(this: WireRun): unknown {
  try {
    const copy = copies.get(this);
    return copy && encodeValue(copy.toRecord().extra);
  } catch {
    return undefined;
  }
}

/**
 * Gives a run that is about to begin its `fields`. They are a getter, so that any copy of the
 * library that sends the run sends them redacted. Without them, the panel reads the run's records.
 */
export function addRunFields(run: WireRun, fields: Fields): void {
  const began = monotonic();
  const { keeping, policy } = state;
  if (keeping.isBusy || !hasTimeAt(began)) return;
  // Copying a Proxy runs its traps, and a trap may log or start a scope.
  keeping.isBusy = true;
  try {
    if (policy.untracked) policy.untracked(() => holdCopy(run, fields));
    else holdCopy(run, fields);
    Object.defineProperty(run, "fields", { get: redactedFields, enumerable: true });
  } catch {
    // The scope must run all the same.
  } finally {
    keeping.isBusy = false;
    spareMs -= Math.min(monotonic() - began, MAX_CHARGE_MS);
  }
}
