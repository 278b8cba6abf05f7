// Brings the calls that levels hid from the page into the list, when the user asks for some.
import { stringify } from "../../../../shared/json.js";
import type { RewindRequest, WireRun } from "../../../../shared/protocol.js";
import { plural } from "../describe.js";
import type { Source } from "../page/source.js";
import type { PanelModel } from "../panel-model.js";
import { showInContext } from "../records/actions.js";
import { type Entry, readOrigin, readRecord } from "../records/entry.js";
import { NO_FILTERS } from "../ui-state.js";
import { bag, count, list } from "../untrusted.js";

const MAX_BATCH = 500;
/** More than a page can hold, so that only one that lies reaches it. */
const MAX_REQUESTS = 200;
const LEAD_UP = { inRun: 200, anywhere: 50 };

export const canRewind = ({ isLive, globals }: Source): boolean =>
  isLive && globals.services.includes("rewind");

/** What the user brought back, and the records that they asked about. These outlast a reload. */
export const isPinned = ({ source, seq, kept }: Entry): boolean =>
  kept ? source.rewound.get(kept) === "asked" : source.askedAbout.has(seq);

export class Rewinder {
  #clearedAt = 0;

  constructor(private readonly model: PanelModel) {}

  noteCleared(): void {
    this.#clearedAt = Date.now();
  }

  /** After a level was set: the calls that it would have let through. */
  catchUp(source: Source, logger: string): void {
    if (!canRewind(source) || !this.model.preferences.rewind) return;
    const request = { logger, subtree: true, enabled: true, since: this.#clearedAt };
    // The level is set all the same, and the calls can still be asked for.
    this.#bringBack(source, request).catch(() => {});
  }

  /** All that is kept of one logger. */
  showHidden(source: Source, logger: string): Promise<void> {
    return this.#attempt(source, async () => {
      const found = await this.#bringBack(source, { logger });
      const { hidden = 0 } = source.tree.nodes.get(logger) ?? {};
      if (found) {
        const only = { sourceKey: source.key, name: logger };
        this.model.update({ ...NO_FILTERS, tab: "Records", logger: only, pausedAt: undefined });
      }
      if (found && found >= hidden) return;
      this.model.tell(
        `${found ? found.toLocaleString("en") : "None"} of ${plural(hidden, "hidden call")} could be shown. ` +
          "Calls are kept from when the panel opens and while there is room, unless a filter or `disabled` stops them.",
      );
    });
  }

  showHiddenOfRun(source: Source, { scopes }: WireRun): Promise<void> {
    return this.#attempt(source, async () => {
      if (!(await this.#bringBack(source, { scopes })))
        this.model.tell("No hidden call of this run is kept.");
    });
  }

  /** The calls just before a record: those of its own run if there are any, and otherwise any. */
  showLeadUp(entry: Entry, isOfRun = true): Promise<void> {
    const { source, scopes, seq } = entry;
    // A rewound record is itself a hidden call, and has the number of the entry before it.
    const before = entry.kept ? { beforeCall: entry.kept } : { beforeEntry: seq };
    return this.#attempt(source, async () => {
      const run = isOfRun ? scopes?.at(-1) : undefined;
      const inRun =
        run && (await this.#bringBack(source, { ...before, scopes, limit: LEAD_UP.inRun }));
      const found =
        inRun || (await this.#bringBack(source, { ...before, limit: LEAD_UP.anywhere }));
      if (!found) return this.model.tell("No hidden call from before this record is kept.");
      if (!entry.kept && seq) source.askedAbout.add(seq);
      if (!inRun) return showInContext(this.model, entry);
      this.model.update({ ...NO_FILTERS, run: { ...run, leadsTo: entry } });
    });
  }

  async #attempt(source: Source, task: () => Promise<void>): Promise<void> {
    const { model } = this;
    try {
      if (!source.isLive) model.tell("Its page has gone, and the hidden calls with it.");
      else if (!canRewind(source))
        model.tell("This page's Logtree keeps no hidden calls. Upgrade it to rewind.", true);
      else if (!model.preferences.rewind) model.tell("Rewind is off. Turn it on in Options.");
      else await task();
    } catch (error) {
      model.tell((error as Error).message, true);
    }
  }

  /** Returns how many there are, with those that were already listed. */
  async #bringBack(source: Source, request: RewindRequest): Promise<number> {
    const entries: [kept: number, entry: Entry][] = [];
    let { beforeCall } = request;
    for (let asked = 0; asked < MAX_REQUESTS; asked++) {
      const answer = bag(
        await this.model.connection.call(source, "rewind", { ...request, beforeCall }),
      );
      const origins = list(answer.origins, readOrigin, MAX_BATCH);
      for (const json of list(answer.entries, bag, MAX_BATCH)) {
        const entry = readRecord(json, source, stringify(json).length, origins[count(json.origin)]);
        entry.seq = count(json.after);
        if (entry.kept) entries.push([entry.kept, entry]);
      }
      beforeCall = count(answer.next);
      if (!beforeCall || request.limit) break;
    }
    const fresh = entries.filter(([kept]) => !source.rewound.has(kept)).reverse();
    for (const [kept] of fresh) source.rewound.set(kept, "asked");
    if (fresh.length) this.model.insert(fresh.map(([, entry]) => entry));
    return entries.length;
  }
}
