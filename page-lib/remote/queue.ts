/** A formatted record. */
export interface Parcel {
  text: string;
  /** The logger that it is from. */
  group: string;
  level: number;
  /** The most that it adds to a request. */
  bytes: number;
  /** How likely it is that our own requests caused it; see echoes.ts. */
  suspicion: number;
  /** Its key in the journal, with `persist`. */
  key?: string;
  /** What the earlier page that logged it said of itself, such as OTLP's resource. */
  resource?: string;
}

export interface Queued extends Parcel {
  /** Rises in the order of logging. */
  id: number;
  failures: number;
}

export const bytesIn = (parcels: readonly Parcel[]): number =>
  parcels.reduce((sum, { bytes }) => sum + bytes, 0);

const byAge = (a: Queued, b: Queued): number => a.id - b.id;

/** The parcels that wait, oldest first. */
export class Queue {
  bytes = 0;
  #parcels: Queued[] = [];

  get length(): number {
    return this.#parcels.length;
  }

  get oldest(): Queued | undefined {
    return this.#parcels[0];
  }

  [Symbol.iterator](): Iterator<Queued> {
    return this.#parcels.values();
  }

  push(parcel: Queued): void {
    this.#parcels.push(parcel);
    this.bytes += parcel.bytes;
  }

  putBack(batch: readonly Queued[]): void {
    this.#parcels = [...batch, ...this.#parcels].sort(byAge);
    this.bytes += bytesIn(batch);
  }

  /** At least one parcel, if there is any. Only those that `counts` are held to `maxCount`. */
  takeOldest(
    maxCount: number,
    maxBytes = Infinity,
    counts?: (parcel: Queued) => boolean,
  ): Queued[] {
    let [taken, counted, bytes] = [0, 0, 0];
    for (const parcel of this.#parcels) {
      if (counts?.(parcel) ?? true) counted++;
      if (taken && (counted > maxCount || bytes + parcel.bytes > maxBytes)) break;
      bytes += parcel.bytes;
      taken++;
    }
    this.bytes -= bytes;
    return this.#parcels.splice(0, taken);
  }

  takeWhere(isWanted: (parcel: Queued) => boolean): Queued[] {
    const taken: Queued[] = [];
    const kept: Queued[] = [];
    for (const parcel of this.#parcels) (isWanted(parcel) ? taken : kept).push(parcel);
    this.#parcels = kept;
    this.bytes -= bytesIn(taken);
    return taken;
  }

  /** Takes those of `parcels` that are still here. */
  take(parcels: Iterable<Queued>): Queued[] {
    const wanted = new Set(parcels);
    return this.takeWhere((parcel) => wanted.has(parcel));
  }

  /** The oldest parcel of the highest level, among those no larger than `maxBytes`. */
  mostSevere(maxBytes: number): Queued | undefined {
    let best: Queued | undefined;
    for (const parcel of this.#parcels) {
      if (parcel.bytes <= maxBytes && (!best || parcel.level > best.level)) best = parcel;
    }
    return best;
  }

  /** Fills `maxBytes` from the highest level down, and returns the batch in the order of logging. */
  takeMostSevere(maxBytes: number): Queued[] {
    const taken = new Set<Queued>();
    let room = maxBytes;
    for (const parcel of [...this.#parcels].sort((a, b) => b.level - a.level)) {
      if (parcel.bytes > room) continue;
      room -= parcel.bytes;
      taken.add(parcel);
    }
    return this.take(taken);
  }
}

export const utf8Length = (text: string): number =>
  /[\u0080-\uffff]/.test(text) ? new TextEncoder().encode(text).length : text.length;
