import { expect, test } from "vitest";
import { readOrigin, readRecord } from "../../extension/panel/model/records/entry.js";
import {
  allowLine,
  explainRedactions,
} from "../../extension/panel/model/records/explain-redactions.js";
import { encodeBatch } from "../../page-lib/bridge/encode.js";
import { configureRedaction, registerSecret, reset, secret } from "../../page-lib/index.js";
import { cases } from "./corpus/cases.js";
import { CODES_AND_CALLS } from "./corpus/codes-and-calls.js";
import { random } from "./corpus/random.js";
import { SDK_PAYLOAD_VARIANTS } from "./corpus/sdk-payload-variants.js";
import { UNLISTED_LEAKS } from "./corpus/unlisted-leaks.js";
import { recordOf } from "./support.js";

const generated = `${random("causes").word(24)}7Qx`;
const wireOf = (record) => encodeBatch([{ item: record }])[0][0];

/** What the panel says of the record that these arguments make. */
function explain(args, { panelKeys = [], change = (json) => json } = {}) {
  const entry = readRecord(change(JSON.parse(wireOf(recordOf(...args)))), {}, 0, readOrigin({}));
  return explainRedactions(entry, panelKeys);
}

const ALLOWABLE = [
  ["a key", ["m", { user: { password: "hunter2" } }], "key", "password"],
  ["a key over an object", ["m", { secret: { a: 1 } }], "key", "secret"],
  ["a Map's key", ["m", new Map([["apiKey", generated]])], "key", "apiKey"],
  ["a header pair", ["m", { headers: [["Authorization", generated]] }], "key", "Authorization"],
  ["a cookie header", ["m", { cookie: `cart=${generated}` }], "key", "cookie"],
  ["a name in a text", [`GET /a?page=2&token=${generated}`], "key", "token"],
  ["a name in prose", [`got the token: ${generated}`], "key", "token"],
  ["a label before a value", ["my password:", "hunter2"], "key", "password"],
  ["a sibling", ["m", { name: "password", value: "hunter2" }], "context", "value"],
  ["an action", ["m", { type: "SET_PASSWORD", data: "hunter2" }], "context", "data"],
  ["a mention", ["m", { step: "FETCH_TOKEN_DONE", next: generated }], "context", "next"],
  ["a parent", ["m", { session: { current: generated } }], "context", "current"],
  ["a JSON Web Key", ["m", { kty: "EC", d: generated }], "context", "d"],
  ["a sign-in", ["m", { method: "login", params: ["ann", "hunter2"] }], "context", "params"],
  ["a socket's frame", ["m", { frame: ["login", "ann", "hunter2"] }], "context", "frame"],
  ["a bare list", ["m", ["login", "ann", "hunter2"]], "context", "args"],
  [
    "JSON in a text",
    [JSON.stringify({ path: ["password"], input: "hunter2" })],
    "context",
    "input",
  ],
];

test.each(ALLOWABLE)("%s is named as the cause, and its allow line works", (_, args, by, name) => {
  const explanations = explain(args);
  expect(explanations).toEqual([{ by, name }]);
  expect(allowLine(explanations[0])).toBe(`configureRedaction({ allow: ["${name}"] });`);
  configureRedaction({ allow: [name] });
  expect(wireOf(recordOf(...args))).not.toContain("[redacted");
});

test("an allowed key keeps its value, and the secrets inside that value still go", () => {
  configureRedaction({ allow: ["data"] });
  const body = { q: "shoes", password: "hunter2", headers: [["Authorization", generated]] };
  expect(recordOf("m", { type: "SET_TOKEN", data: body }).extra.data).toEqual({
    q: "shoes",
    password: "[redacted]",
    headers: [["Authorization", "[redacted]"]],
  });
  expect(recordOf("m", { name: "password", data: '{"q":"a","pin":"4921"}' }).extra.data).toBe(
    '{"q":"a","pin":"[redacted]"}',
  );
});

test("a form, a registered secret, a repeat and the app's rules are told apart, with no allow line", () => {
  const token = `ghp_${random("token").word(40).slice(0, 36)}`;
  registerSecret("open sesame");
  configureRedaction({ paths: ["address"] });
  const explanations = [
    explain(["m", { token }]),
    explain(["said open sesame"]),
    explain([`tried ${generated}`, { password: generated }]).slice(0, 1),
    explain(["m", { address: "Elm Street", one: secret(1) }]),
    explain(["m", { badge: "[redacted]" }], { panelKeys: ["badge"] }),
  ].flat();
  expect(explanations).toEqual([
    { by: "form", name: "token", rule: "github" },
    { by: "registered", name: "message" },
    { by: "repeat", name: "message" },
    { by: "app", name: "address", rule: "path" },
    { by: "app", name: "one", rule: "secret" },
    { by: "panel", name: "badge" },
  ]);
  expect(explanations.filter(allowLine)).toEqual([]);
});

test("a key that the app added is named as a key", () => {
  configureRedaction({ keys: ["badge"] });
  expect(explain(["at the door badge=A17", { staffBadge: "B" }])).toEqual([
    { by: "key", name: "badge" },
    { by: "key", name: "staffBadge" },
  ]);
});

test("the record of a library that notes no causes is explained by the built-in rules", () => {
  const args = ["m", { password: "hunter2", field: { name: "pin", value: "4921" } }];
  expect(explain(args, { change: (json) => ({ ...json, causes: undefined }) })).toEqual([
    { by: "key", name: "password" },
    { by: "context", name: "value" },
  ]);
});

test("a record with no redaction carries no cause", () => {
  expect(wireOf(recordOf("paid", { orderId: 7, tokenCount: 3 }))).not.toContain("causes");
});

test("in the corpus, no cause holds a secret, and the allow lines undo every name and context", () => {
  const failures = [];
  for (const each of [
    ...cases(1),
    ...SDK_PAYLOAD_VARIANTS,
    ...UNLISTED_LEAKS,
    ...CODES_AND_CALLS,
  ]) {
    if (!each.secret) continue;
    reset();
    const told = JSON.stringify([
      explain(each.args()),
      JSON.parse(wireOf(recordOf(...each.args()))),
    ]);
    if ([each.secret, ...each.pieces].some((text) => told.includes(text)))
      failures.push(`${each.id} is told`);
    // Allowing one name can leave the value to the next rule, so a user may need a few lines.
    const offered = () => explain(each.args()).filter(allowLine);
    for (let round = 0; round < 3 && offered().length; round++)
      configureRedaction({
        allow: offered().flatMap((each) => JSON.parse(/\[.*]/.exec(allowLine(each)))),
      });
    if (offered().length)
      failures.push(`${each.id} ${JSON.stringify(offered())} ${wireOf(recordOf(...each.args()))}`);
  }
  expect(failures).toEqual([]);
});
