// The calls that levels hide while a panel is open. They go nowhere until it asks for some.
import { isWithin } from "../../shared/logger-names.js";
import type { KeptInfo, RewindAnswer, RewindRequest } from "../../shared/protocol.js";
import { passesGate } from "../../shared/routing.js";
import { isSameFlow } from "../../shared/scope-path.js";
import { planFor } from "../core/plan.js";
import { state } from "../core/state.js";
import { FairBuffer } from "../rewind/fair-buffer.js";
import { addKeeper } from "../rewind/keep.js";
import { replay } from "../rewind/replay.js";
import type { KeptCall } from "../types/rewind.js";
import type { LoggerNode } from "../types/tree.js";
import { encodeBatch } from "./encode.js";
import { BATCH_ENTRIES } from "./outbox.js";

const MAX_BYTES = 8e6;

export class HiddenCalls {
  readonly stop: () => void;
  readonly #buffer = new FairBuffer<LoggerNode>(MAX_BYTES);
  readonly #skippedBefore = state.keeping.skipped;

  constructor(lastEntry: () => number) {
    this.stop = addKeeper({
      levelFor: () => 0,
      keep: (call) => {
        call.after = lastEntry();
        this.#buffer.add(call.node, call);
      },
    });
  }

  describe(): KeptInfo {
    let calls = 0;
    let since: number | undefined;
    for (const group of this.#buffer.read()) {
      calls += group.length;
      since = Math.min(since ?? Infinity, (group[0] as KeptCall).time);
    }
    const skipped = state.keeping.skipped - this.#skippedBefore;
    return { calls, since, dropped: this.#buffer.dropped, skipped };
  }

  /** Answers with the newest of the calls that match the request. */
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
    const wanted = [...this.#buffer.read(isOfLogger)].flat().filter(isWanted);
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
