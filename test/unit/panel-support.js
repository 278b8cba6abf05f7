import { readFileSync } from "node:fs";
import fc from "fast-check";
import { onTestFinished, vi } from "vitest";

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

/** Lets every promise that can settle do so. */
export const settle = () => new Promise(setImmediate);

/** Fakes the timers and the wall clock until the test ends. */
export function fakeTimers() {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] });
  onTestFinished(() => vi.useRealTimers());
}

/**
 * Takes over the clock that the panel measures waits by, until the test ends. Set `now` to move it,
 * or `step` to have it move at each reading, which makes all work seem slow.
 */
export function fakeMonotonicClock() {
  const clock = { now: Math.ceil(new Event("").timeStamp), step: 0 };
  const spy = vi
    .spyOn(Event.prototype, "timeStamp", "get")
    .mockImplementation(() => (clock.now += clock.step));
  onTestFinished(() => spy.mockRestore());
  return clock;
}

/** A pino log with a record at each of these times. A message is the file's name and the time. */
export const logFileOf = (name, ...times) =>
  new File(
    times.map((time) => `{"level":30,"time":${1.7e12 + time},"msg":"${name} ${time}"}\n`),
    name,
  );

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
