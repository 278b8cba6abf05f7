// How sources end, and the count of what they took with them. A source's last number comes with its
// `bye`, or as a farewell by way of storage: early, late or twice, in any order with its messages.
import { monotonic } from "../../host.js";
import { plural } from "../describe.js";
import { type HeldEntry, makeNote } from "../records/entry.js";
import type { Source } from "./source.js";

/** How long a source has to answer. One that answers later is taken back. */
const ANSWER_MS = 4000;
/** How long records may trail the news that their source has gone. */
const STRAGGLERS_MS = 1000;

export interface Ledger {
  entry(entry: HeldEntry): void;
  lost(count: number): void;
  /** An entry that was handed over earlier has a new message. */
  reworded(): void;
  changed(): void;
}

interface Ending {
  /** When, on the monotonic clock, the source's account is closed unless it is heard from. */
  deadline: number;
  /** The number of its last entry, once it has said goodbye. */
  last?: number;
  /** It has been attached since that goodbye, so a whole tree would prove that it is back. */
  isInvitedBack?: boolean;
  /** The marker that says records may be missing, to be put right if that proves untrue. */
  doubt?: HeldEntry;
  isForgotten?: boolean;
}

export class Endings {
  readonly #endings = new WeakMap<Source, Ending>();

  constructor(
    private readonly ledger: Ledger,
    /** Asks a source to say hello. */
    private readonly ask: (source: Source) => void,
  ) {}

  #of(source: Source): Ending {
    const ending = this.#endings.get(source) ?? { deadline: Infinity };
    this.#endings.set(source, ending);
    return ending;
  }

  #hasten(source: Source, ms: number): void {
    const ending = this.#of(source);
    ending.deadline = Math.min(ending.deadline, monotonic() + ms);
  }

  #dispelDoubt(source: Source, truth: string): void {
    const ending = this.#of(source);
    if (!ending.doubt) return;
    ending.doubt.message = `${source.label} ${truth}`;
    ending.doubt = undefined;
    this.ledger.reworded();
  }

  /** The source must say hello and be attached again, or is taken for gone. */
  awaitHello(source: Source): void {
    source.sentSettings = undefined;
    this.#hasten(source, ANSWER_MS);
  }

  /** A hello may be older than the goodbye that overtook it, so it does not cancel that. */
  noteHello(source: Source): void {
    const ending = this.#of(source);
    if (source.refusal) ending.last = undefined;
    ending.deadline = ending.last === undefined ? Infinity : monotonic() + ANSWER_MS;
    ending.isForgotten = false;
    this.#dispelDoubt(source, "was slow to answer");
  }

  noteAttach(source: Source): void {
    const ending = this.#of(source);
    ending.isInvitedBack = ending.last !== undefined;
  }

  noteWholeTree(source: Source): void {
    if (!this.#of(source).isInvitedBack) return;
    this.#endings.delete(source);
    if (!source.isLive) this.ask(source);
  }

  noteBye(source: Source, last: number): void {
    Object.assign(this.#of(source), { last, isInvitedBack: false });
    this.#dispelDoubt(source, "ended");
    this.end(source);
  }

  noteFarewell(source: Source, last: number): void {
    const ending = this.#of(source);
    if (ending.isForgotten || last < source.cursor || last <= (ending.last ?? -1)) return;
    Object.assign(ending, { last, isInvitedBack: false });
    this.#dispelDoubt(source, "ended");
    // An attached source's last tree may be on its way.
    if (!source.isAttached) source.end();
    source.sentSettings = undefined;
    this.#hasten(source, STRAGGLERS_MS);
    // It may be back from the back/forward cache by now.
    this.ask(source);
  }

  end(source: Source): void {
    source.end();
    this.#hasten(source, STRAGGLERS_MS);
  }

  forget(source: Source): void {
    Object.assign(this.#of(source), { deadline: Infinity, isForgotten: true });
  }

  /** Gives a source that is being waited for its full time to answer again. */
  postpone(source: Source): void {
    const ending = this.#of(source);
    if (ending.last === undefined)
      ending.deadline = Math.max(ending.deadline, monotonic() + ANSWER_MS);
  }

  check(source: Source): void {
    const { deadline } = this.#of(source);
    if (monotonic() > deadline) this.#conclude(source);
    // Nothing tells a page that its worker has ended, so workers are asked.
    else if (source.isLive && source.key.startsWith("worker") && deadline === Infinity) {
      this.#hasten(source, ANSWER_MS);
      this.ask(source);
    }
  }

  #conclude(source: Source): void {
    const ending = this.#of(source);
    source.end();
    ending.deadline = Infinity;
    if (ending.last !== undefined)
      this.lose(source, ending.last, "the page went away before they could be delivered");
    else if (!source.refusal) {
      const what = source.isDeaf
        ? "stopped obeying the panel when its document was rewritten: upgrade its library, or reload"
        : "ended without notice: records of its last moments may be missing";
      ending.doubt = makeNote("marker", source, `${source.label} ${what}`);
      this.ledger.entry(ending.doubt);
    }
    this.ledger.changed();
  }

  /** Accounts for the entries up to number `upTo` that will never come. */
  lose(source: Source, upTo: number, why: string, at?: number): void {
    const missing = upTo - source.cursor;
    if (missing <= 0) return;
    source.cursor = upTo;
    this.ledger.lost(missing);
    this.ledger.entry(makeNote("loss", source, `${plural(missing, "record")} lost: ${why}`, at));
  }
}
