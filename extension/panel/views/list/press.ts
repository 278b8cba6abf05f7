// A pointer that is down on a list: it holds the rows still, and a finger that stays asks for a menu.
import { monotonic, Timer } from "../../host.js";

const LONG_PRESS_MS = 500;
/** A finger that moves further than this is scrolling. */
const SLOP = 10;
/** A tap's click comes a moment after the finger lifts, and finds its target anew. */
const LINGER_MS = 300;

export class Press {
  #down: PointerEvent | undefined;
  #endedAt = -Infinity;
  #longPress: Timer | undefined;

  readonly #linger: Timer;

  /** `onRelease` is called when the rows may move again. */
  constructor(onRelease: () => void) {
    this.#linger = new Timer(() => {
      this.#endedAt = -Infinity;
      onRelease();
    });
  }

  get isHolding(): boolean {
    return !!this.#down || monotonic() < this.#endedAt + LINGER_MS;
  }

  start(event: PointerEvent, onLongPress: () => void): void {
    this.end();
    this.#linger.stop();
    this.#down = event;
    // Not every browser turns a long press into a `contextmenu` event.
    if (event.pointerType !== "mouse")
      this.#longPress = new Timer(onLongPress).start(LONG_PRESS_MS);
  }

  move({ clientX, clientY, buttons }: PointerEvent): void {
    if (!this.#down) return;
    // A release on the scroll bar is not always reported.
    if (!buttons) this.end();
    else if (Math.hypot(clientX - this.#down.clientX, clientY - this.#down.clientY) > SLOP)
      this.#longPress?.stop();
  }

  end(): void {
    this.#longPress?.stop();
    if (!this.#down) return;
    this.#down = undefined;
    this.#endedAt = monotonic();
    this.#linger.start(LINGER_MS);
  }

  /** Ends its timers, for a list that is going away. */
  stop(): void {
    this.#longPress?.stop();
    this.#linger.stop();
  }
}
