// Follows what becomes of the page and its network.
import { listen } from "../host/tasks.js";

export interface PageListener {
  onOnline(): void;
  onHidden(): void;
  onLeft(): void;
  /** From the back/forward cache. */
  onReturned(): void;
}

export class PageLife {
  /** A page that is `away` may come back from the back/forward cache. */
  page: "here" | "away" | "gone" = "here";
  readonly #stops: (() => void)[];

  constructor(listener: PageListener) {
    this.#stops = [
      listen("online", () => listener.onOnline()),
      listen("visibilitychange", () => {
        if (!document.hidden) return;
        if (this.page === "here") listener.onHidden();
        else listener.onLeft();
      }),
      listen("pageshow", () => {
        if (this.page === "here") return;
        this.page = "here";
        listener.onReturned();
      }),
      listen<PageTransitionEvent>("pagehide", ({ isTrusted, persisted }) => {
        this.page = isTrusted && !persisted ? "gone" : "away";
        listener.onLeft();
      }),
    ];
  }

  stop(): void {
    for (const stop of this.#stops) stop();
  }
}
