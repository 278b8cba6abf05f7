// Which tabs are inspected.
import browser, { type Runtime } from "webextension-polyfill";
import { ROLL_CALL } from "../relay-messages.js";

/** The port of each tab's panel, while it is connected. */
export const panels = new Map<number, Runtime.Port>();

/** The roll calls that are under way. Whoever asks meanwhile shares the answer. */
const rollCalls = new Map<number, Promise<boolean>>();

async function callRoll(tab: number): Promise<boolean> {
  // It fails when the extension has no page open.
  const answer = await browser.runtime.sendMessage(ROLL_CALL + tab).catch(() => false);
  rollCalls.delete(tab);
  return answer === true || panels.has(tab);
}

/** A busy or hidden panel can take any time to connect again, so it is asked whether it exists. */
export async function isInspected(tab: number): Promise<boolean> {
  if (panels.has(tab)) return true;
  const rollCall = rollCalls.get(tab) ?? callRoll(tab);
  rollCalls.set(tab, rollCall);
  return rollCall;
}
