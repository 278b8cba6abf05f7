// What a handler takes over from earlier pages and leaves to later ones: its records with `persist`,
// and its untold losses with `reportLosses`.
import { carryLosses, takeCarriedLosses } from "./carried-losses.js";
import type { LossReporter } from "./loss-reporter.js";
import type { Losses } from "./losses.js";
import type { PersistOptions } from "./options.js";
import { Journal } from "./persist/journal.js";
import { queueNameOf } from "./persist/queue-name.js";
import type { Parcel } from "./queue.js";
import type { Shipper } from "./shipper.js";
import type { Dialect } from "./verdict.js";

export interface HandoverParts {
  url: URL;
  dialect: Dialect;
  persist: Required<PersistOptions> | undefined;
  shipper: Shipper;
  losses: LossReporter | undefined;
  report(problem: string): void;
}

export class Handover {
  journal: Journal | undefined;
  readonly #parts: HandoverParts;
  #queueName = "";

  constructor(parts: HandoverParts) {
    this.#parts = parts;
  }

  /** When the handler starts, and when its page returns from the back/forward cache. */
  open(): void {
    const { url, dialect, persist, shipper, losses, report } = this.#parts;
    if (!persist && !losses) return;
    this.#queueName = queueNameOf(persist?.name ?? url.href, dialect.contentType());
    losses?.add(takeCarriedLosses(this.#queueName));
    if (!persist) return;
    this.journal?.close();
    const journal: Journal = new Journal(
      { ...persist, queue: this.#queueName, resource: dialect.resource },
      {
        untoldLosses: () => losses?.untold ?? {},
        inherit: (parcels, untold, unstored) => this.#inherit(journal, parcels, untold, unstored),
        dropExpired: () => shipper.dropWhere((parcel) => journal.isExpired(parcel), "expired"),
        report,
      },
    );
    this.journal = journal;
  }

  /** The first step of leaving: the shipper lets go of the records that are stored. */
  releaseRecords(): void {
    const { journal } = this;
    if (!journal) return;
    journal.spillIfOpening();
    this.#parts.shipper.handOver((parcel) => journal.holds(parcel));
  }

  /** The last step, once all losses are counted: they are stored, and the journal's session ends. */
  leave(): void {
    const { journal } = this;
    const { losses } = this.#parts;
    if (losses && !journal?.isWorking) {
      const waiting = losses.takeWaiting();
      if (!carryLosses(this.#queueName, waiting)) losses.add(waiting);
    }
    journal?.leave();
    if (journal?.isWorking) losses?.forget();
  }

  close(): void {
    this.leave();
    this.journal?.close();
    this.journal = undefined;
  }

  #inherit(journal: Journal, parcels: Parcel[], untold: Losses, unstored: number): void {
    const { shipper, losses } = this.#parts;
    const expired = new Set(parcels.filter((parcel) => journal.isExpired(parcel)));
    journal.remove([...expired]);
    losses?.add(untold);
    shipper.countLost(unstored, "storage-full");
    shipper.countLost(expired.size, "expired");
    shipper.restore(parcels.filter((parcel) => !expired.has(parcel)));
  }
}
