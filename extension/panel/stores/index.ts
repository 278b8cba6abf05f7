// Makes the panel's stores and connects them. It is the only file that knows them all.
import { batch } from "@preact/signals";
import { Connection } from "../model/page/connection.js";
import { PanelRedaction } from "../model/records/panel-redaction.js";
import { TrailFetcher } from "../model/rewind/trail-fetcher.js";
import { Trails } from "../model/rewind/trails.js";
import type { PanelPort } from "../port.js";
import { watch } from "../reactive.js";
import { CallSites } from "./call-sites.js";
import { Clock } from "./clock.js";
import { FileOpener } from "./file-opener.js";
import { Filters } from "./filters.js";
import { Layout } from "./layout.js";
import { Listing } from "./listing.js";
import { LoggerFocus } from "./logger-focus.js";
import { Notices } from "./notices.js";
import { Pacer } from "./pacer.js";
import { PageLog } from "./page-log.js";
import { Pages } from "./pages.js";
import { PreferenceStore } from "./preferences.js";
import { Records } from "./records.js";
import { RewindSteps } from "./rewind-steps.js";
import { Rewinder } from "./rewinder.js";
import { SearchMemory } from "./search-memory.js";
import { Selection } from "./selection.js";
import { Settings } from "./settings.js";

/** All that views read and call. */
export interface Stores {
  callSites: CallSites;
  clock: Clock;
  fileOpener: FileOpener;
  filters: Filters;
  layout: Layout;
  listing: Listing;
  loggerFocus: LoggerFocus;
  notices: Notices;
  pacer: Pacer;
  pageLog: PageLog;
  pages: Pages;
  preferences: PreferenceStore;
  records: Records;
  redaction: PanelRedaction;
  rewinder: Rewinder;
  rewindSteps: RewindSteps;
  searchMemory: SearchMemory;
  selection: Selection;
  settings: Settings;
}

/** Starts listening to the port. */
export function startStores(port: PanelPort): Stores {
  const clock = new Clock();
  const layout = new Layout();
  const notices = new Notices();
  const redaction = new PanelRedaction();
  const callSites = new CallSites(port);
  const preferences = new PreferenceStore(port, notices);
  const trails = new Trails((call) => callSites.prepare(call));
  const pacer = new Pacer({
    refresh: () =>
      batch(() => {
        pages.publish();
        trails.revision.publish();
        listing.refresh();
      }),
    tick() {
      connection.checkDeadlines();
      settings.expire();
      for (const source of pages.all) source.reviewProblems();
      clock.tick();
    },
  });
  const settings = new Settings({
    port,
    preferences,
    notices,
    onChange() {
      connection.syncSettings();
      searchMemory.forgetVocabulary();
      redaction.set(settings.keys, settings.secretTexts);
      pacer.keepTicking();
    },
    onLevel: (source, logger) => rewinder.catchUp(source, logger),
  });
  const connection: Connection = new Connection(port, settings, {
    entry(entry) {
      callSites.prepare(entry);
      pageLog.receive(entry);
    },
    lost: (count) => records.countLost(count),
    reworded: () => listing.noteReworded(),
    navigated: (source) => pageLog.noteNavigation(source),
    trail: (source, seq, calls) => trails.add(source, seq, calls),
    changed: () => pacer.refreshSoon(records.staged),
  });
  const pages = new Pages(connection, port.reloadPage);
  const records: Records = new Records(pages, redaction, {
    evicted: (entries) => listing.drop(entries),
    switched() {
      filters.set({ logger: undefined });
      filters.forgetPlaces();
      selection.forgetPlaces();
      listing.forgetPause();
      searchMemory.forgetVocabulary();
    },
  });
  const filters: Filters = new Filters(() => loggerFocus.followFilter());
  const loggerFocus = new LoggerFocus(filters, records);
  const selection = new Selection(records, loggerFocus);
  const searchMemory = new SearchMemory(records, clock);
  const listing = new Listing({ records, redaction, filters, preferences, pages, pacer });
  const placeKeepers = [filters, selection, listing];
  const trailFetcher = new TrailFetcher({
    connection,
    trails,
    isRewindOn: () => preferences.rewind,
    onFetched: () => pacer.refreshSoon(records.staged),
  });
  const pageLog = new PageLog({
    records,
    connection,
    preferences,
    pacer,
    placeKeepers,
    trails,
    trailFetcher,
  });
  const rewindSteps = new RewindSteps({
    pages,
    preferences,
    settings,
    loggerFocus,
    layout,
    notices,
  });
  const rewinder = new Rewinder({
    connection,
    trails,
    steps: rewindSteps,
    pageLog,
    preferences,
    listing,
    filters,
    selection,
    layout,
    notices,
  });
  const fileOpener = new FileOpener({
    records,
    settings,
    notices,
    onOpened() {
      filters.replace();
      layout.set({ tab: "Records" });
    },
  });

  watch(
    () => preferences.rewind,
    () => connection.syncSettings(),
  );
  watch(
    () => preferences.capacity,
    () => {
      records.setCapacity(preferences.capacity);
      pacer.refreshNow();
    },
  );
  port.open((event) => connection.receive(event));

  return {
    callSites,
    clock,
    fileOpener,
    filters,
    layout,
    listing,
    loggerFocus,
    notices,
    pacer,
    pageLog,
    pages,
    preferences,
    records,
    redaction,
    rewinder,
    rewindSteps,
    searchMemory,
    selection,
    settings,
  };
}

/** Ends the timers, and any reading of a file. */
export function stopStores({ fileOpener, pacer }: Stores): void {
  fileOpener.cancel();
  pacer.stop();
}
