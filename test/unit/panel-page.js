import { effect } from "@preact/signals";
import { onTestFinished } from "vitest";
import { startPanel } from "./panel-support.js";

export const HELLO = { type: "hello", source: "s1", version: 1, key: "top" };

/** The hidden call with the number `kept`, made after the entry with the number `after`. */
export const hiddenCall = (kept, after, more) => ({
  message: `hidden ${kept}`,
  level: 10,
  kept,
  after,
  ...more,
});

/** A panel that is attached to a page with the loggers `shop`, `shop.cart` and `vendor`. */
export async function startWithPage({ storage, port, services = ["rewind"] } = {}) {
  const panel = startPanel(storage, port);
  const { stores, say, sent } = panel;
  const sendTree = (loggers, more) => say({ type: "tree", source: "s1", loggers, ...more });
  await say(HELLO);
  await sendTree(
    [{ name: "root" }, { name: "shop", hidden: 2 }, { name: "shop.cart" }, { name: "vendor" }],
    { whole: true, globals: { services } },
  );
  const [page] = stores.pages.all;
  const complete = (record, index) => ({
    time: page.cursor + index + 1,
    ...(typeof record === "string" ? { message: record } : record),
    origin: index,
  });
  const encode = (records) => ({
    origins: records.map(({ name = "shop", level = 20, scopes }) => ({ name, level, scopes })),
    entries: records.map(complete),
  });
  return {
    ...panel,
    page,
    sendTree,
    /** The page logs these. Each is a message, or some fields of a record. */
    log: (...records) =>
      say({ type: "records", source: "s1", first: page.cursor + 1, oldest: 1, ...encode(records) }),
    /** The page answers the panel's last request with these hidden calls, newest first. */
    async answer(records, more) {
      const { call, request } = sent.findLast(({ type }) => type === "call");
      await say({ type: "result", source: "s1", call, value: encode(records), ...more });
      return request;
    },
    /** What the page has been asked for, oldest first. */
    requests: () => sent.filter(({ type }) => type === "call").map(({ request }) => request),
    /** The tab loads the page again, as the source `s2`. */
    reload: () => say({ ...HELLO, source: "s2" }, { link: "next" }),
    /** The shown entry that has this message. */
    entryOf: (text) => [...stores.records.store.all()].find(({ message }) => message === text),
    /** The messages of the rows in the list. */
    rows() {
      const { view } = stores.listing;
      return Array.from({ length: view.length }, (_, index) => view.row(index).entry.message);
    },
  };
}

/**
 * Stands in for views, each of which is a function that reads the stores. What it returns gives the
 * names of those that would have been redrawn since it was last called.
 */
export function watchViews(views) {
  const redrawn = new Set();
  for (const [name, read] of Object.entries(views))
    onTestFinished(
      effect(() => {
        read();
        redrawn.add(name);
      }),
    );
  redrawn.clear();
  return () => {
    const names = Object.keys(views).filter((name) => redrawn.has(name));
    redrawn.clear();
    return names;
  };
}

/** The same as `startWithPage`, with each store at hand under its own name. */
export async function startWithStores(options) {
  const panel = await startWithPage(options);
  return { ...panel, ...panel.stores };
}
