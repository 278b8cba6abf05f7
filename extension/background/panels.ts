// On which tabs DevTools is open, and on which of those the panel has loaded.
import browser, { type Runtime } from "webextension-polyfill";
import { DEVTOOLS_ROLL_CALL, ROLL_CALL } from "../relay-messages.js";

/** The extension's pages of one kind, of which a tab has one at most. */
class PagesByTab {
  /** The port of each, while it is connected. */
  readonly ports = new Map<number, Runtime.Port>();
  /** The roll calls that are under way. Whoever asks meanwhile shares the answer. */
  readonly #rollCalls = new Map<number, Promise<boolean>>();

  constructor(private readonly rollCall: string) {}

  async #callRoll(tab: number): Promise<boolean> {
    // It fails when the extension has no page open.
    const answer = await browser.runtime.sendMessage(this.rollCall + tab).catch(() => false);
    this.#rollCalls.delete(tab);
    return answer === true || this.ports.has(tab);
  }

  /** A busy or hidden page can take any time to connect again, so it is asked whether it exists. */
  async exists(tab: number): Promise<boolean> {
    if (this.ports.has(tab)) return true;
    const rollCall = this.#rollCalls.get(tab) ?? this.#callRoll(tab);
    this.#rollCalls.set(tab, rollCall);
    return rollCall;
  }
}

export const panels = new PagesByTab(ROLL_CALL);
export const devtoolsPages = new PagesByTab(DEVTOOLS_ROLL_CALL);
