// Tells a shipper what becomes of the page and its network.
import { listen } from "../host/tasks.js";
import { soon } from "../host/waits.js";
import { ECHO } from "./echoes.js";
import { enlist, isParting, sendParting } from "./keepalive.js";
import type { Parcel } from "./queue.js";
import type { Shipper } from "./shipper.js";

export class PageLife {
  readonly #shipper: Shipper;
  readonly #stops: (() => void)[];
  /** A page that is `away` may come back from the back/forward cache. */
  #page: "here" | "away" | "gone" = "here";
  #isPartingSoon = false;

  constructor(shipper: Shipper) {
    this.#shipper = shipper;
    this.#stops = [
      enlist(shipper),
      listen("online", () => shipper.resume()),
      listen("visibilitychange", () => document.hidden && this.#part()),
      listen("pageshow", () => {
        if (this.#page === "here") return;
        this.#page = "here";
        shipper.resume();
      }),
      listen<PageTransitionEvent>("pagehide", ({ isTrusted, persisted }) => {
        this.#page = isTrusted && !persisted ? "gone" : "away";
        this.#part();
      }),
    ];
  }

  add(parcel: Parcel): void {
    // A wrapper of `fetch` is logging a parting request. Sending that too would spend the budget.
    if (isParting()) return soon(() => this.#shipper.add({ ...parcel, suspicion: ECHO }));
    if (this.#page === "here") return this.#shipper.add(parcel);
    // No timer fires any more, but the app's own listeners may still log.
    this.#shipper.enqueue(parcel);
    if (this.#isPartingSoon || parcel.suspicion >= ECHO) return;
    this.#isPartingSoon = true;
    soon(() => {
      this.#isPartingSoon = false;
      this.#part();
    });
  }

  stop(): void {
    for (const stop of this.#stops) stop();
  }

  #part(): void {
    sendParting();
    if (this.#page === "gone") this.#shipper.abandon("the page was left before they were sent");
    // A page that lives on sends the rest in the ordinary way.
    else if (this.#page === "here") this.#shipper.resume();
  }
}
