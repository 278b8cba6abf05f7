// The calls that levels hide while a panel is open. They go nowhere until it asks for some.
import { isWithin } from "../../shared/logger-names.js";
import type { KeptInfo, RewindAnswer, RewindRequest } from "../../shared/protocol.js";
import { passesGate } from "../../shared/routing.js";
import { isSameFlow } from "../../shared/scope-path.js";
import { addKeeper } from "../core/keep.js";
import type { KeptCall } from "../core/kept-call.js";
import { replay } from "../core/replay.js";
import { Shelves } from "../core/shelves.js";
import { state } from "../core/state.js";
import { type LoggerNode, planFor } from "../core/tree.js";
import { encodeBatch } from "./encode.js";
import { BATCH_ENTRIES } from "./outbox.js";

const MAX_BYTES = 8e6;

export class HiddenCalls {
  readonly stop: () => void;
  readonly #shelves = new Shelves<LoggerNode>(MAX_BYTES);
  readonly #skippedBefore = state.keeping.skipped;

  constructor(lastEntry: () => number) {
    this.stop = addKeeper({
      levelFor: () => 0,
      keep: (call) => {
        call.after = lastEntry();
        this.#shelves.add(call.node, call);
      },
    });
  }

  describe(): KeptInfo {
    let calls = 0;
    let since: number | undefined;
    for (const shelf of this.#shelves.read()) {
      calls += shelf.length;
      since = Math.min(since ?? Infinity, (shelf[0] as KeptCall).time);
    }
    const skipped = state.keeping.skipped - this.#skippedBefore;
    return { calls, since, dropped: this.#shelves.dropped, skipped };
  }

  /** The newest that the request asks for. */
  answer(request: RewindRequest): RewindAnswer {
    const { logger, subtree, enabled, scopes, since = 0, limit = BATCH_ENTRIES } = request;
    const { beforeCall = Infinity, beforeEntry = Infinity } = request;
    const isOfLogger = ({ name }: LoggerNode): boolean =>
      !logger || (subtree ? isWithin(name, logger) : name === logger);
    const isWanted = (call: KeptCall): boolean =>
      call.id < beforeCall &&
      call.after < beforeEntry &&
      call.time >= since &&
      (!scopes || isSameFlow(scopes, call.scopes)) &&
      (!enabled || passesGate(planFor(call.node, undefined), call.level, state.disable));
    const wanted = [...this.#shelves.read(isOfLogger)].flat().filter(isWanted);
    const calls = wanted.sort((a, b) => a.id - b.id).slice(-Math.min(limit, BATCH_ENTRIES));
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
}
