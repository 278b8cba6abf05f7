import { stringify } from "../../../shared/json.js";
import type { RewindRequest, WireRun } from "../../../shared/protocol.js";
import { plural } from "../model/describe.js";
import type { Connection } from "../model/page/connection.js";
import type { Source } from "../model/page/source.js";
import { type HeldEntry, type ShownEntry, readOrigin, readRecord } from "../model/records/entry.js";
import { canRewind } from "../model/rewind/kept-calls.js";
import { bag, count, list } from "../model/untrusted.js";
import type { Filters } from "./filters.js";
import type { Layout } from "./layout.js";
import { showInContext } from "./list-actions.js";
import type { Listing } from "./listing.js";
import type { Notices } from "./notices.js";
import type { PageLog } from "./page-log.js";
import type { PreferenceStore } from "./preferences.js";
import type { Selection } from "./selection.js";

const MAX_BATCH = 500;
/** More than a page can hold, so that only one that lies reaches it. */
const MAX_REQUESTS = 200;
const LEAD_UP = { inRun: 200, anywhere: 50 };

interface RewinderNeeds {
  connection: Pick<Connection, "call">;
  pageLog: Pick<PageLog, "insert" | "clearedAt">;
  preferences: Pick<PreferenceStore, "rewind">;
  listing: Pick<Listing, "resume">;
  filters: Filters;
  selection: Selection;
  layout: Layout;
  notices: Notices;
}

/** Brings the calls that levels hid from the page into the list, when the user asks for some. */
export class Rewinder {
  constructor(private readonly needs: RewinderNeeds) {}

  /** After a level was set: the calls that it would have let through. */
  catchUp(source: Source, logger: string): void {
    if (!canRewind(source) || !this.needs.preferences.rewind) return;
    const request = { logger, subtree: true, enabled: true, since: this.needs.pageLog.clearedAt };
    // The level is set all the same, and the calls can still be asked for.
    this.#bringBack(source, request).catch(() => {});
  }

  /** All that is kept of one logger. */
  showHidden(source: Source, logger: string): Promise<void> {
    return this.#attempt(source, async () => {
      const found = await this.#bringBack(source, { logger });
      const { hidden = 0 } = source.tree.nodes.get(logger) ?? {};
      if (found) {
        const { listing, filters, layout } = this.needs;
        listing.resume();
        filters.replace({ logger: { sourceKey: source.key, name: logger } });
        layout.set({ tab: "Records" });
      }
      if (found && found >= hidden) return;
      this.needs.notices.tell(
        `${found ? found.toLocaleString("en") : "None"} of ${plural(hidden, "hidden call")} could be shown. ` +
          "Calls are kept from when the panel opens and while there is room, unless a filter or `disabled` stops them.",
      );
    });
  }

  showHiddenOfRun(source: Source, { scopes }: WireRun): Promise<void> {
    return this.#attempt(source, async () => {
      if (!(await this.#bringBack(source, { scopes })))
        this.needs.notices.tell("No hidden call of this run is kept.");
    });
  }

  /** The calls just before a record: those of its own run if there are any, and otherwise any. */
  showLeadUp(entry: ShownEntry, isOfRun = true): Promise<void> {
    const { source, scopes, seq } = entry;
    // A rewound record is itself a hidden call, and has the number of the entry before it.
    const before = entry.kept ? { beforeCall: entry.kept } : { beforeEntry: seq };
    return this.#attempt(source, async () => {
      const run = isOfRun ? scopes?.at(-1) : undefined;
      const inRun =
        run && (await this.#bringBack(source, { ...before, scopes, limit: LEAD_UP.inRun }));
      const found =
        inRun || (await this.#bringBack(source, { ...before, limit: LEAD_UP.anywhere }));
      if (!found) return this.needs.notices.tell("No hidden call from before this record is kept.");
      if (!entry.kept && seq) source.askedAbout.add(seq);
      if (!inRun) return showInContext(this.needs, entry);
      this.needs.filters.replace({ run: { ...run, leadsTo: entry } });
    });
  }

  async #attempt(source: Source, task: () => Promise<void>): Promise<void> {
    const { notices, preferences } = this.needs;
    try {
      if (!source.isLive) notices.tell("Its page has gone, and the hidden calls with it.");
      else if (!canRewind(source))
        notices.tell("This page's Logtree keeps no hidden calls. Upgrade it to rewind.", true);
      else if (!preferences.rewind) notices.tell("Rewind is off. Turn it on in Options.");
      else await task();
    } catch (error) {
      notices.tell((error as Error).message, true);
    }
  }

  /** Returns how many there are, with those that were already listed. */
  async #bringBack(source: Source, request: RewindRequest): Promise<number> {
    const entries: [kept: number, entry: HeldEntry][] = [];
    let { beforeCall } = request;
    for (let asked = 0; asked < MAX_REQUESTS; asked++) {
      const answer = bag(
        await this.needs.connection.call(source, "rewind", { ...request, beforeCall }),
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
    if (fresh.length) this.needs.pageLog.insert(fresh.map(([, entry]) => entry));
    return entries.length;
  }
}
