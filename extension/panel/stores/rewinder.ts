import type { RewindRequest, WireRun } from "../../../shared/protocol.js";
import { isSameFlow } from "../../../shared/scope-path.js";
import { Timer } from "../host.js";
import { plural } from "../model/describe.js";
import type { Source } from "../model/page/source.js";
import type { ShownEntry } from "../model/records/entry.js";
import {
  canRewind,
  fetchKeptCalls,
  type KeptEntry,
  LEAD_UP_LIMITS,
  type ServiceCaller,
  uniteCalls,
} from "../model/rewind/kept-calls.js";
import type { Trails } from "../model/rewind/trails.js";
import type { Filters } from "./filters.js";
import type { Layout } from "./layout.js";
import { showInContext } from "./list-actions.js";
import type { Listing } from "./listing.js";
import type { Action, Notices } from "./notices.js";
import type { PageLog } from "./page-log.js";
import type { PreferenceStore } from "./preferences.js";
import type { RewindSteps } from "./rewind-steps.js";
import type { Selection } from "./selection.js";

/** A page that takes longer than this may be paused, and a trail that is here need not wait for it. */
const PATIENCE_MS = 300;

interface RewinderNeeds {
  connection: ServiceCaller;
  trails: Pick<Trails, "of">;
  steps: RewindSteps;
  pageLog: Pick<PageLog, "insert" | "clearedAt">;
  preferences: Pick<PreferenceStore, "rewind">;
  listing: Pick<Listing, "resume">;
  filters: Filters;
  selection: Selection;
  layout: Layout;
  notices: Notices;
}

/** Brings the calls that levels hid into the list, when the user asks for some. */
export class Rewinder {
  constructor(private readonly needs: RewinderNeeds) {}

  #canAsk(source: Source): boolean {
    return canRewind(source) && this.needs.preferences.rewind;
  }

  /** Whether the page's oldest kept call is from this time or earlier. */
  #reachesBackTo(source: Source, time: number): boolean {
    return this.#canAsk(source) && source.keptSince <= time;
  }

  /** Whether `showHidden` has something to show. */
  hasHidden(source: Source, logger: string): boolean {
    return this.#canAsk(source) && source.keepsCallsOf(logger);
  }

  /** Whether `showHiddenOfRun` may have something to show. */
  hasHiddenOfRun(source: Source, { scopes, start, duration = Infinity }: WireRun): boolean {
    return this.#reachesBackTo(source, start + duration + 1) && !source.isFruitless(scopes);
  }

  /** Whether `showLeadUp` has something to show. */
  hasLeadUp(entry: ShownEntry): boolean {
    const trail = this.needs.trails.of(entry);
    if (trail) return trail.length > 0;
    return this.#reachesBackTo(entry.source, entry.time) && !entry.source.isFruitless(entry);
  }

  /** After a level was set: the calls that it would have let through. */
  catchUp(source: Source, logger: string): void {
    if (!this.#canAsk(source)) return;
    const request = { logger, subtree: true, enabled: true, since: this.needs.pageLog.clearedAt };
    // The level is set all the same, and the calls can still be asked for.
    this.#bringBack(source, request).catch(() => {});
  }

  /** All that is kept of one logger. */
  showHidden(source: Source, logger: string): Promise<void> {
    const { listing, filters, layout, steps } = this.needs;
    return this.#attempt(async () => {
      const found = await this.#bringBack(source, { logger });
      const { hidden = 0 } = source.tree.nodes.get(logger) ?? {};
      if (found) {
        listing.resume();
        filters.replace({ logger: { sourceKey: source.key, name: logger } });
        layout.set({ tab: "Records" });
      } else source.noteNoCallsOf(logger);
      if (found && found >= hidden) return;
      const share = `${found ? found.toLocaleString("en") : "None"} of ${plural(hidden, "hidden call")}`;
      this.#explain(
        source,
        `${share} could be shown. ${found ? "The others" : "They"} were not kept, or a filter dropped them.`,
        steps.forLogger(source, logger),
      );
    });
  }

  /** Finds out whether a run that has ended has any hidden call, so that none is offered in vain. */
  async lookIntoRun(source: Source, { scopes, outcome }: WireRun): Promise<void> {
    if (!outcome || !this.#canAsk(source)) return;
    const answer = fetchKeptCalls(this.needs.connection, source, { scopes, limit: 1 });
    // If the page does not answer, the offer stays, and says so when it is taken.
    const calls = await answer.catch(() => undefined);
    if (calls && !calls.length) source.noteFruitless(scopes);
  }

  showHiddenOfRun(source: Source, { scopes, start, outcome }: WireRun): Promise<void> {
    return this.#attempt(async () => {
      if (await this.#bringBack(source, { scopes })) return;
      if (outcome) source.noteFruitless(scopes);
      const step = this.needs.steps.forMoment(source, start);
      this.#explain(source, "No hidden call of this run is kept.", step);
    });
  }

  /** The calls just before a record: those of its own run if there are any, and otherwise any. */
  showLeadUp(entry: ShownEntry, isOfRun = true): Promise<void> {
    const { source, scopes, seq } = entry;
    const { trails, steps, filters } = this.needs;
    // A rewound record is itself a hidden call, and has the number of the entry before it.
    const before = entry.kept ? { beforeCall: entry.kept } : { beforeEntry: seq };
    const trail = trails.of(entry) ?? [];
    const bringRun = (): Promise<number> =>
      this.#bringBack(
        source,
        { ...before, scopes, limit: LEAD_UP_LIMITS.inRun },
        trail.filter((call) => isSameFlow(scopes, call.scopes)),
      );
    return this.#attempt(async () => {
      const run = isOfRun ? scopes?.at(-1) : undefined;
      const inRun = run && (await bringRun());
      const anywhere = { ...before, limit: LEAD_UP_LIMITS.anywhere };
      if (!inRun && !(await this.#bringBack(source, anywhere, trail))) {
        source.noteFruitless(entry);
        const step = steps.forMoment(source, entry.time);
        return this.#explain(source, "No hidden call from before this record is kept.", step);
      }
      if (!entry.kept && seq) source.askedAbout.add(seq);
      if (!inRun) return showInContext(this.needs, entry);
      filters.replace({ run: { ...run, leadsTo: entry } });
    });
  }

  /** Says why calls could not be shown. `text` is for a page that was there to be asked. */
  #explain(source: Source, text: string, step: Action | undefined): void {
    const { notices, preferences } = this.needs;
    if (!source.frame) notices.tell("An opened file has no hidden calls.");
    else if (!source.isLive) notices.tell("Its page has gone, and the hidden calls with it.");
    else if (!canRewind(source))
      notices.suggest(
        "This page's Logtree keeps no hidden calls. Upgrade it to rewind.",
        step,
        true,
      );
    else
      notices.suggest(
        preferences.rewind ? text : "Rewind is off, so no hidden call is kept.",
        step,
      );
  }

  async #attempt(task: () => Promise<void>): Promise<void> {
    try {
      await task();
    } catch (error) {
      this.needs.notices.tell((error as Error).message, true);
    }
  }

  /**
   * The page is asked even when the calls are here, because it redacts them by its latest rules.
   * `saved` makes up for what it no longer has, or does not answer in time.
   */
  async #collect(
    source: Source,
    request: RewindRequest,
    saved: readonly KeptEntry[],
  ): Promise<KeptEntry[]> {
    if (!this.#canAsk(source)) return [...saved];
    const answer = fetchKeptCalls(this.needs.connection, source, request);
    if (!saved.length) return answer;
    const giveUp = new Promise<KeptEntry[]>((resolve) =>
      new Timer(() => resolve([])).start(PATIENCE_MS),
    );
    return uniteCalls(saved, await Promise.race([answer.catch(() => []), giveUp]));
  }

  /** Returns how many there are, with those that were already listed. */
  async #bringBack(
    source: Source,
    request: RewindRequest,
    saved: readonly KeptEntry[] = [],
  ): Promise<number> {
    const calls = (await this.#collect(source, request, saved)).slice(-(request.limit ?? Infinity));
    const fresh = calls.filter(({ kept }) => !source.rewound.has(kept));
    for (const { kept } of fresh) source.rewound.set(kept, "asked");
    // The list numbers and redacts its entries in place, so it gets copies of a trail's.
    if (fresh.length) this.needs.pageLog.insert(fresh.map((call) => ({ ...call })));
    return calls.length;
  }
}
