// Farewells wait in storage until a panel says that it has them: the background may be stopped, and
// the panel away, at any moment in between. Only inspected tabs have any, and only so many.
import browser from "webextension-polyfill";
import { type DroppedFarewells, FAREWELL, type StoredFarewell } from "../relay-messages.js";
import { panels } from "./panels.js";

/** For all tabs together. The content script bounds the size of each. */
const MAX_FAREWELLS = 200;
/** The keys of the tallies of what that limit dropped. A tab has one at most. */
const OVERFLOW = `${FAREWELL}overflow:`;

type Item = [key: string, farewell: StoredFarewell];

const keysOf = (items: Item[]): string[] => items.map(([key]) => key);

let queue: Promise<unknown> = Promise.resolve();

/** Changes take turns, so that none comes between another's reading and its writing. */
function inTurn(change: () => Promise<void>): Promise<void> {
  const done = queue.then(change);
  queue = done.catch(() => {});
  return done;
}

async function readAll(): Promise<Item[]> {
  const items = Object.entries(await browser.storage.local.get()) as Item[];
  return items.filter(([key]) => key.startsWith(FAREWELL));
}

/** The tab's tally, raised by the farewells in `dropped`. */
function raiseTally(tab: number, earlier: Item | undefined, dropped: Item[]): Item {
  const before = earlier?.[1] as DroppedFarewells | undefined;
  const tally = before?.tally ?? crypto.randomUUID();
  let total = before?.dropped ?? 0;
  for (const [, farewell] of dropped) total += "tally" in farewell ? farewell.dropped : 1;
  // The key has the number, so that taking one tally never removes a later one.
  return [`${OVERFLOW}${tally}:${total}`, { tally, tab, dropped: total, time: Date.now() }];
}

/** Drops the oldest farewells beyond the limit, and counts them for their tabs. */
async function enforceLimit(): Promise<void> {
  const items = await readAll();
  const tallies = items.filter(([key]) => key.startsWith(OVERFLOW));
  const excess = items
    .filter((item) => !tallies.includes(item))
    .sort(([, a], [, b]) => b.time - a.time)
    .slice(MAX_FAREWELLS);
  for (const tab of new Set(excess.map(([, farewell]) => farewell.tab))) {
    const isOfTab = ([, farewell]: Item): boolean => farewell.tab === tab;
    const [earlier, dropped] = [tallies.find(isOfTab), excess.filter(isOfTab)];
    const [key, tally] = raiseTally(tab, earlier, dropped);
    await browser.storage.local.set({ [key]: tally });
    await browser.storage.local.remove(keysOf(earlier ? [earlier, ...dropped] : dropped));
  }
}

async function removeUnlessInspected(tab: number, keys: string[]): Promise<void> {
  if (!(await panels.exists(tab))) await removeFarewells(keys);
}

let isOfferWaiting = false;

/** Offers every farewell, and removes those of tabs that are no longer inspected. */
export function offerFarewells(offer: (key: string, farewell: StoredFarewell) => void): void {
  if (isOfferWaiting) return;
  isOfferWaiting = true;
  void inTurn(async () => {
    isOfferWaiting = false;
    await enforceLimit();
    const items = await readAll();
    for (const item of items) offer(...item);
    // A busy panel is slow to answer, so the turn does not wait for that.
    for (const tab of new Set(items.map(([, farewell]) => farewell.tab)))
      void removeUnlessInspected(tab, keysOf(items.filter(([, each]) => each.tab === tab)));
  });
}

/** Farewells that have arrived, and the keys that they replace, until it is their turn. */
const arrived = new Map<string, StoredFarewell>();
const replaced = new Set<string>();

/** Many frames can close at once, so all that have arrived are written together. */
async function writeArrived(): Promise<void> {
  if (!arrived.size) return;
  const items = Object.fromEntries(arrived);
  const obsolete = [...replaced].filter((key) => !arrived.has(key));
  arrived.clear();
  replaced.clear();
  await browser.storage.local.set(items);
  await browser.storage.local.remove(obsolete);
}

/** Stores what a closing document has sent, if its tab is inspected. */
export async function storeFarewell(
  key: string,
  farewell: StoredFarewell,
  replaces: string[],
): Promise<void> {
  if (!(await panels.exists(farewell.tab))) return;
  for (const earlier of replaces) {
    arrived.delete(earlier);
    replaced.add(earlier);
  }
  arrived.set(key, farewell);
  await inTurn(writeArrived);
}

/** For those that a panel has taken, or that none will. */
export const removeFarewells = (keys: string[]): Promise<void> =>
  inTurn(() => browser.storage.local.remove(keys));

/** Calls `listener` when a farewell is stored, by a content script or from here. */
export function onFarewell(listener: () => void): void {
  browser.storage.onChanged.addListener((changes) => {
    const isFarewell = ([key, { newValue }]: [string, browser.Storage.StorageChange]): boolean =>
      key.startsWith(FAREWELL) && newValue !== undefined;
    if (Object.entries(changes).some(isFarewell)) listener();
  });
}
