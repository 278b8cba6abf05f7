// The calls that levels hide while DevTools is open. They go nowhere until a panel wants some.
import { isWithin } from "../../shared/logger-names.js";
import type { KeptInfo, LoggerInfo, RewindAnswer, RewindRequest } from "../../shared/protocol.js";
import { passesGate } from "../../shared/routing.js";
import { isSameFlow } from "../../shared/scope-path.js";
import { planFor } from "../core/plan.js";
import { state } from "../core/state.js";
import { now } from "../host/clock.js";
import { FairBuffer } from "../rewind/fair-buffer.js";
import { addKeeper } from "../rewind/keep.js";
import { replay } from "../rewind/replay.js";
import type { KeptCall } from "../types/rewind.js";
import { encodeBatch } from "./encode.js";
import { BATCH_ENTRIES } from "./outbox.js";

const BUFFER_BYTES = 7e6;
const TRAIL_BYTES = 1e6;
const TRAIL_CALLS = 50;

/** Answers with the newest of `wanted`, which is oldest first. */
export function encodeCalls(wanted: KeptCall[], limit = BATCH_ENTRIES): RewindAnswer {
  const calls = wanted.slice(-Math.min(limit, BATCH_ENTRIES));
  const replayed = replay(calls).reverse();
  const [texts, origins] = encodeBatch(
    replayed.map(([item, { scopes, id }]) => ({ item, scopes, kept: id })),
  );
  const sent = replayed.slice(0, texts.length).map(([, call]) => call);
  const oldest = sent.length < replayed.length ? sent.at(-1) : calls[0];
  return {
    origins,
    entries: texts.map((text, at) => ({ ...JSON.parse(text), after: sent[at]?.after })),
    next: oldest === wanted[0] ? undefined : oldest?.id,
  };
}

export class HiddenCalls {
  readonly stop: () => void;
  /** By the name of the logger that made them. */
  readonly #buffer = new FairBuffer<string>(BUFFER_BYTES);
  /** The calls before errors, by the name of the error's logger. Later chatter cannot push them out. */
  readonly #trails = new FairBuffer<string>(TRAIL_BYTES);
  readonly #latest: KeptCall[] = [];
  /** The id of the newest call in `#trails`. */
  #trailsEnd = 0;
  readonly #skippedBefore = state.keeping.skipped;
  readonly #began = now();

  constructor(onKeep: (call: KeptCall) => void) {
    this.stop = addKeeper({
      levelFor: () => 0,
      keep: (call) => {
        onKeep(call);
        this.#buffer.add(call.node.name, call);
        if (this.#latest.push(call) > TRAIL_CALLS) this.#latest.shift();
      },
    });
  }

  /** Sets the latest calls aside for an error of this logger, and returns them. */
  keepTrail(logger: string): KeptCall[] {
    for (const call of this.#latest) {
      if (call.id <= this.#trailsEnd) continue;
      this.#trailsEnd = call.id;
      this.#trails.add(logger, call);
    }
    return this.#latest;
  }

  /** Also tells each of `loggers` how many of its calls are kept. */
  describe(loggers: LoggerInfo[]): KeptInfo {
    const { groups, dropped } = this.#buffer;
    for (const logger of loggers) logger.kept = groups.get(logger.name)?.calls.length ?? 0;
    let calls = 0;
    let since: number | undefined;
    for (const group of groups.values()) {
      calls += group.calls.length;
      since = Math.min(since ?? Infinity, (group.calls[0] as KeptCall).time);
    }
    const skipped = state.keeping.skipped - this.#skippedBefore;
    return { calls, since, began: this.#began, dropped, skipped };
  }

  /** Answers with the newest of the calls that match the request. */
  answer(request: RewindRequest): RewindAnswer {
    const { logger, subtree, enabled, scopes, since = 0, limit } = request;
    const { beforeCall = Infinity, beforeEntry = Infinity } = request;
    const isWanted = (call: KeptCall): boolean =>
      call.id < beforeCall &&
      call.after < beforeEntry &&
      call.time >= since &&
      (!logger || (subtree ? isWithin(call.node.name, logger) : call.node.name === logger)) &&
      (!scopes || isSameFlow(scopes, call.scopes)) &&
      (!enabled || passesGate(planFor(call.node, undefined), call.level, state.disable));
    const groups = [...this.#trails.groups.values(), ...this.#buffer.groups.values()];
    const wanted = groups.flatMap(({ calls }) => calls.filter(isWanted));
    return encodeCalls(
      [...new Set(wanted)].sort((a, b) => a.id - b.id),
      limit,
    );
  }
}
