import { Timer } from "../host.js";

/** Arrivals are drawn this often at most. What the user does is drawn at once. */
const REFRESH_MS = 40;
/** In a flood nobody can read the rows, and drawing them would slow the intake. */
const SLOW_REFRESH_MS = 250;
const FLOOD_ENTRIES = 200;
const TICK_MS = 500;

interface PacedWork {
  /** Lists what has arrived, and redraws the views whose data has changed. */
  refresh(): void;
  /** Checks whatever depends on the time. A refresh follows. */
  tick(): void;
}

/** Decides when the changes that come from the page are drawn. */
export class Pacer {
  readonly #refresher = new Timer(() => this.refreshNow());
  readonly #ticker = new Timer(() => this.tick());
  #isStopped = false;

  constructor(private readonly work: PacedWork) {}

  /** `waiting` is the number of entries that have arrived since the last refresh. */
  refreshSoon(waiting: number): void {
    this.#schedule(waiting > FLOOD_ENTRIES ? SLOW_REFRESH_MS : REFRESH_MS);
  }

  refreshSlowly(): void {
    this.#schedule(SLOW_REFRESH_MS);
  }

  refreshNow(): void {
    this.keepTicking();
    this.#refresher.stop();
    this.work.refresh();
  }

  /** Called at all activity, since fake timers that are taken out take their waits along. */
  keepTicking(): void {
    if (!this.#isStopped) this.#ticker.start(TICK_MS);
  }

  stop(): void {
    this.#isStopped = true;
    this.#ticker.stop();
    this.#refresher.stop();
  }

  #schedule(delay: number): void {
    this.keepTicking();
    if (!this.#isStopped) this.#refresher.start(delay);
  }

  /** Runs twice a second. With nothing new and no countdown shown, it redraws nothing. */
  tick(): void {
    this.work.tick();
    this.#schedule(0);
  }
}
