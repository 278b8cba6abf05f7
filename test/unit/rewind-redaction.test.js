// Whatever a live record hides, its rewound twin hides.
import fc from "fast-check";
import { expect, test } from "vitest";
import { configureRedaction, getLogger, reset, rewind } from "../../page-lib/index.js";
import { cases } from "./corpus/cases.js";
import { CODES_AND_CALLS } from "./corpus/codes-and-calls.js";
import { leaks } from "./corpus/sdk-payloads.js";
import { random } from "./corpus/random.js";
import { dump } from "./corpus/score.js";
import { SDK_PAYLOAD_VARIANTS } from "./corpus/sdk-payload-variants.js";
import { UNLISTED_LEAKS } from "./corpus/unlisted-leaks.js";
import { collect, recordOf } from "./support.js";

function rewoundOf(...args) {
  const collector = collect();
  const trail = rewind();
  getLogger("app").debug(...args);
  getLogger("app").error("failed");
  trail.end();
  getLogger().removeHandler(collector);
  expect(collector.records[0].rewound).toBe(true);
  return collector.records[0];
}

/** The texts that the rewound record shows though the live one does not. */
function shownOnlyByTwin(makeArgs, texts) {
  // A fresh page has time in hand for keeping a large call.
  reset();
  const [live, twin] = [recordOf(...makeArgs()), rewoundOf(...makeArgs())].map(dump);
  return texts.filter((text) => twin.includes(text) && !live.includes(text));
}

const fill = (count, value) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`field${at}`, value]));
const nest = (value, depth) => (depth ? { inner: nest(value, depth - 1) } : value);
const isPlain = (value) => value?.constructor === Object;

/** Sizes on both sides of each limit: none, wide, too large to keep, and too large to read. */
const padding = fc.constantFrom({}, fill(45, 1), fill(90, "x ".repeat(80)), fill(1100, 1));

/** The object with padding after its first `at` fields, which parts a value from its context. */
function padded(value, extra, at) {
  if (!isPlain(value)) return value;
  const entries = Object.entries(value);
  return Object.fromEntries([
    ...entries.slice(0, at),
    ...Object.entries(extra),
    ...entries.slice(at),
  ]);
}

test("no secret of the corpus leaks from a rewound record", () => {
  const all = [
    ...cases(1),
    ...leaks,
    ...SDK_PAYLOAD_VARIANTS,
    ...UNLISTED_LEAKS,
    ...CODES_AND_CALLS,
  ];
  const failures = all
    .filter(({ secret, args }) => secret && shownOnlyByTwin(args, [secret]).length)
    .map(({ id, kind }) => id ?? kind);
  expect(failures).toEqual([]);
});

test("a secret stays redacted when a depth or width limit cuts off what names it", () => {
  const inContext = [
    ...leaks,
    ...SDK_PAYLOAD_VARIANTS,
    ...UNLISTED_LEAKS,
    ...CODES_AND_CALLS,
  ].filter(({ secret, args }) => secret && args().some(isPlain));
  fc.assert(
    fc.property(
      fc.constantFrom(...inContext),
      fc.constantFrom(0, 1, 2, 3, 4, 5, 29, 30, 31),
      padding,
      fc.nat(3),
      ({ secret, args }, depth, extra, at) => {
        const makeArgs = () =>
          args().map((arg) => (isPlain(arg) ? nest(padded(arg, extra, at), depth) : arg));
        expect(shownOnlyByTwin(makeArgs, [secret])).toEqual([]);
      },
    ),
  );
});

test("a secret repeated in the message stays redacted when its name is not kept", () => {
  fc.assert(
    fc.property(
      fc.constantFrom("sunshine", "hunter2", `${random("repeat").word(24)}7Qx`),
      fc.nat(8),
      fc.constantFrom({}, fill(45, 1), fill(90, "x ".repeat(80))),
      fc.constantFrom(
        (password) => ({ password }),
        (input) => ({ input, path: [{ key: "password" }], name: "password" }),
        (value) => JSON.stringify({ ...fill(300, "text"), field: { value, name: "password" } }),
      ),
      (secret, depth, extra, name) => {
        const makeArgs = () => [`trying ${secret}`, { ...extra, last: nest(name(secret), depth) }];
        expect(shownOnlyByTwin(makeArgs, [secret])).toEqual([]);
      },
    ),
  );
});

test("a secret stays redacted when its name is behind code that keeping must not run", () => {
  const secret = `${random("unread").word(24)}7Qx`;
  const getter = (fields, key, value) =>
    Object.defineProperty(fields, key, { get: () => value, enumerable: true });
  const calls = [
    () => ["key", getter({ d: "sunshine" }, "kty", "EC")],
    () => [
      "field",
      { input: "sunshine", path: [getter({}, "name", "password")], type: "password" },
    ],
    () => [`trying ${secret}`, getter({}, "password", secret)],
    () => [`GET /a/${secret}/b`, new Headers({ "x-api-key": secret })],
    () => [`trying ${secret}`, { user: { toJSON: () => ({ password: secret }) } }],
    () => [() => "password:", "sunshine"],
    () => [`trying ${secret}`, ...Array(12).fill(1), { password: secret }],
  ];
  for (const call of calls) {
    expect(dump(recordOf(...call())), String(call)).not.toMatch(RegExp(`${secret}|sunshine`));
    expect(shownOnlyByTwin(call, [secret, "sunshine"]), String(call)).toEqual([]);
  }
});

test("an app's redaction function still applies when the field that it reads would be cut", () => {
  configureRedaction({ functions: [(value) => value?.isPrivate === true] });
  const note = { body: "sunshine", ...fill(400, "text"), isPrivate: true };
  expect(dump(rewoundOf("saved", { note }))).not.toContain("sunshine");
});

test("a call that was read whole keeps its ids and its harmless values, even if it is cut", () => {
  const id = `${random("order").word(20)}7Qx`;
  const order = { id, name: "fern", data: "green", ...fill(300, "text") };
  expect(rewoundOf(`order ${id}`, { order })).toMatchObject({
    message: `order ${id}`,
    extra: { order: { id, name: "fern", data: "green", "…": "[not kept]" } },
  });
});

test("a small value is kept whole, however deep", () => {
  expect(rewoundOf("state", nest({ count: 1 }, 8)).extra).toEqual(nest({ count: 1 }, 8));
});
