// Only `keepalive` requests outlive a page, and browsers allow it 64 KiB of them at a time. So all
// handlers of all copies of the library draw on one budget, which leaves room for the app's beacons.
import { shared } from "../host/shared.js";

const BUDGET_BYTES = 48_000;
/** What ordinary requests may take, so that closing the tab does not cancel a small one. */
const ORDINARY_BYTES = 16_000;

/** A shipper, as other copies of the library see it: only add to this. */
export interface Sender {
  partingLevel(room: number): number | undefined;
  sendParting(room: number): void;
}

interface Budget {
  used: number;
  senders: Set<Sender>;
  isParting?: boolean;
}

const budget = (): Budget => shared<Budget>("logtree.keepalive.1", { used: 0, senders: new Set() });

export const mayKeepAlive = (bytes: number): boolean => budget().used + bytes <= ORDINARY_BYTES;

/** Returns the function that gives the bytes back. */
export function reserve(bytes: number): () => void {
  const all = budget();
  all.used += bytes;
  return () => void (all.used -= bytes);
}

/** Has `sendParting` include this sender. Returns a function that removes it. */
export function registerSender(sender: Sender): () => void {
  const { senders } = budget();
  senders.add(sender);
  return () => void senders.delete(sender);
}

/** Whether `sendParting` is on the stack. */
export const isParting = (): boolean => !!budget().isParting;

function senderWithMostSevere(senders: Set<Sender>, room: number): Sender | undefined {
  let mostSevere: Sender | undefined;
  let highest = -Infinity;
  for (const sender of senders) {
    const level = sender.partingLevel(room) ?? -Infinity;
    if (level > highest) [mostSevere, highest] = [sender, level];
  }
  return mostSevere;
}

/** Spends the budget on the most severe records of any handler. Handlers that tie take turns. */
export function sendParting(): void {
  const all = budget();
  all.isParting = true;
  try {
    for (let next; (next = senderWithMostSevere(all.senders, BUDGET_BYTES - all.used));) {
      all.senders.delete(next);
      all.senders.add(next);
      next.sendParting(BUDGET_BYTES - all.used);
    }
  } finally {
    all.isParting = false;
  }
}
