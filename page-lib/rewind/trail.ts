// The records that `rewind` sends ahead of an error. Each handler has its own trail: the hidden calls
// whose live records could have reached it, and the live records that its own level turned away.
import { OFF } from "../../shared/levels.js";
import type { LogRecord } from "../../shared/record.js";
import { type Destination, levelAt } from "../../shared/routing.js";
import type { ScopePath } from "../../shared/scope-path.js";
import { bytesOf } from "../../shared/snapshot/size.js";
import { deliver } from "../core/deliver.js";
import { makeRecord } from "../core/make-record.js";
import { planFor } from "../core/plan.js";
import { carryNotes } from "../core/record-notes.js";
import { flow, state } from "../core/state.js";
import type { Binding } from "../types/call.js";
import type { AnyHandler, Delivery } from "../types/handler.js";
import type { Keeper, KeptCall, Trail } from "../types/rewind.js";
import type { LoggerNode, RunningScope } from "../types/tree.js";
import { replay } from "./replay.js";

/** A live record that was below one handler's level. */
export interface TurnedAway {
  /** Comes from the same counter as a kept call's id, so that the two kinds can be put in order. */
  id: number;
  record: LogRecord;
  scopes: ScopePath;
  bytes: number;
  isSent: boolean;
}

/** The keeper behind one call of `rewind`. */
export interface Rewinder extends Keeper {
  flushLevel: number;
  capacity: number;
  covers(node: LoggerNode): boolean;
  /** The kept calls of this flow of work. */
  callsOf(scopes: ScopePath): KeptCall[];
  keepTurnedAway?(handler: AnyHandler, entry: TurnedAway): void;
  turnedAwayBy?(handler: AnyHandler, scopes: ScopePath): TurnedAway[];
}

type Entry = KeptCall | TurnedAway;

const byId = (a: Entry, b: Entry): number => a.id - b.id;
const isUnsent = ({ isSent }: Entry): boolean => !isSent;
const isHiddenCall = (entry: Entry): entry is KeptCall => "toRecord" in entry;

/** Whether the call's record would have been offered to the handler, had no level hidden it. */
function couldReach(call: KeptCall, handler: AnyHandler, scope: RunningScope | undefined): boolean {
  const binding: Binding = {
    skip: 0,
    // Making the record is costly, and only an override's `where` asks for its fields.
    get fields() {
      return [call.toRecord().extra];
    },
  };
  return planFor(call.node, scope, binding).stops.some(
    (destination) => destination.handler === handler,
  );
}

function markedRewound(record: LogRecord): LogRecord {
  const copy = makeRecord({ ...record, rewound: true });
  carryNotes(record, copy);
  return copy;
}

class TrailOfRecord implements Trail {
  /** By rewinder, the hidden calls that were unsent when the first handler took the record. */
  #calls: Map<Rewinder, KeptCall[]> | undefined;
  /** A call is replayed once for all handlers, since its logger's filters may count it. */
  readonly #replayed = new Map<KeptCall, Delivery[]>();

  constructor(
    private readonly rewinders: Rewinder[],
    private readonly node: LoggerNode,
    private readonly level: number,
    private readonly scopes: ScopePath,
  ) {}

  /**
   * Takes the handler's trail. Entries past the capacity are marked as sent too, so that they
   * do not turn up before a later error.
   */
  #take(handler: AnyHandler, scope: RunningScope | undefined): Entry[] {
    const { rewinders, level, scopes } = this;
    this.#calls ??= new Map(
      rewinders
        .filter(({ flushLevel }) => level >= flushLevel)
        .map((rewinder) => [rewinder, rewinder.callsOf(scopes).filter(isUnsent)]),
    );
    const offers = [...this.#calls].map(([rewinder, calls]) => ({
      capacity: rewinder.capacity,
      entries: [
        ...calls.filter((call) => couldReach(call, handler, scope)),
        ...(rewinder.turnedAwayBy?.(handler, scopes).filter(isUnsent) ?? []),
      ].sort(byId),
    }));
    for (const { entries } of offers) for (const entry of entries) entry.isSent = true;
    const trail = offers.flatMap(({ entries, capacity }) => entries.slice(-capacity));
    return [...new Set(trail)].sort(byId);
  }

  /** A logger's filter may drop a call, or add a record of its own to it. */
  #replay(calls: KeptCall[]): void {
    const fresh = calls.filter((call) => !this.#replayed.has(call));
    for (const call of fresh) this.#replayed.set(call, []);
    for (const [record, call] of replay(fresh))
      this.#replayed.get(call)?.push({ record, stops: [], outcomes: [] });
  }

  sendTo(destination: Destination<AnyHandler>, scope = flow.scope): void {
    if (!this.rewinders.some(({ flushLevel }) => this.level >= flushLevel)) return;
    const { handler, level } = destination;
    const entries = this.#take(handler, scope);
    this.#replay(entries.filter(isHiddenCall));
    for (const entry of entries) {
      if (!isHiddenCall(entry)) {
        deliver(handler, markedRewound(entry.record), level);
        continue;
      }
      for (const { record, stops, outcomes } of this.#replayed.get(entry) ?? []) {
        stops.push(destination);
        outcomes.push(deliver(handler, record, level));
      }
    }
  }

  finish(delivery?: Delivery): void {
    // The panel is told only of hidden calls. It had the other records when they were live.
    for (const [call, deliveries] of this.#replayed)
      for (const { record, stops, outcomes } of deliveries)
        state.observer?.record(record, stops, outcomes, { path: call.scopes }, call.id);
    if (delivery) this.#keepIfTurnedAway(delivery);
  }

  #keepIfTurnedAway({ record, stops, outcomes }: Delivery): void {
    const { rewinders, node, level, scopes } = this;
    // A handler that is switched off must not get these records when it is switched on again.
    const strict = stops.filter(
      (destination, at) => outcomes[at] === "level" && levelAt(destination) < OFF,
    );
    for (const { handler } of strict) {
      const id = ++state.keeping.kept;
      const entry = { id, record, scopes, bytes: bytesOf(record), isSent: false };
      for (const rewinder of rewinders)
        if (level >= rewinder.levelFor(node)) rewinder.keepTurnedAway?.(handler, entry);
    }
  }
}

/** Called for each live record. Nothing is sent until a handler takes a record at a `flushLevel`. */
export function trailBefore(node: LoggerNode, level: number, scopes: ScopePath): Trail | undefined {
  // The panel's keeper is in this list too, and has no `covers`.
  const rewinders = (state.keeping.keepers as Partial<Rewinder>[]).filter(
    (keeper): keeper is Rewinder => !!keeper.covers?.(node),
  );
  return rewinders.length ? new TrailOfRecord(rewinders, node, level, scopes) : undefined;
}
