import { readFileSync } from "node:fs";
import fc from "fast-check";
import { onTestFinished } from "vitest";

import { startStores, stopStores } from "../../extension/panel/stores/index.js";

export const frozen = (name) =>
  readFileSync(new URL(`../fixtures/formats/${name}`, import.meta.url), "utf8");

export const ORIGIN = "https://shop.example.com";

/** A panel on a port in memory. `say` is the page talking, and `sent` is what it was told. */
export function startPanel(storage = {}, port = {}) {
  const sent = [];
  const stashed = [];
  let listener;
  const stores = startStores({
    name: "test",
    open: (given) => (listener = given),
    send: (link, text) => sent.push({ link, ...JSON.parse(text) }),
    stash: (_link, _key, text) => stashed.push(text),
    findSourceMap: async () => undefined,
    identifyPage: async () => ({ origin: ORIGIN, link: "l" }),
    load: async (key) => storage[key],
    save: async (key, value) => void (storage[key] = value),
    ...port,
  });
  onTestFinished(() => stopStores(stores));
  const say = async (message, frame) => {
    listener({
      type: "page",
      link: "l",
      origin: ORIGIN,
      isTop: true,
      isThirdParty: false,
      isPrivate: false,
      ...frame,
      text: JSON.stringify(message),
    });
    await new Promise(setImmediate);
    stores.pacer.refreshNow();
  };
  return {
    stores,
    sent,
    stashed,
    say,
    /** Any other event of the port. */
    hear: (event) => listener(event),
    messages: () => [...stores.listing.entries(false)].map(({ message }) => message),
  };
}

/** `sample` with a few of its values, at any depth, swapped for arbitrary JSON. */
export function mutationsOf(sample) {
  return fc
    .array(
      fc.tuple(fc.array(fc.nat(), { minLength: 1, maxLength: 7 }), fc.jsonValue({ maxDepth: 2 })),
      { maxLength: 4 },
    )
    .map((edits) => {
      const copy = structuredClone(sample);
      for (const [path, value] of edits) {
        let [holder, key] = [undefined, undefined];
        for (
          let at = copy, step = 0;
          at && typeof at === "object" && Object.keys(at).length && step < path.length;
          at = at[key], step++
        ) {
          [holder, key] = [at, Object.keys(at)[path[step] % Object.keys(at).length]];
        }
        holder[key] = structuredClone(value);
      }
      return copy;
    });
}
