// Each of these changes its whole process, so it has one of its own.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { rewrite } from "../unit/plugin-support.js";
import { runInNode } from "./run-in-node.js";

test("a rejection that nobody handles is still reported, once", async () => {
  const printed = await runInNode(`
    import { withOverride } from "logtree";
    process.on("unhandledRejection", (reason) => console.log(reason));
    withOverride("a", {}, () => Promise.reject("unhandled"));
    withOverride("a", {}, () => Object.assign(Promise.reject("handled"), { abort() {} })).catch(() => {});`);
  expect(printed).toEqual(["unhandled"]);
});

test("under zone.js, a timer is no task of the app's zone", async () => {
  const printed = await runInNode(`
    import "zone.js/node";
    import { getLogger, repeatFilter, StreamHandler } from "logtree";
    const print = (_, { message }) => console.log(message, Zone.current.name);
    getLogger().addHandler(new StreamHandler(print, { filter: repeatFilter({ windowMs: 200 }) }));
    Date.now = () => 0;
    Zone.current.fork({ name: "app" }).run(() => ["a", "a"].forEach((text) => getLogger().error(text)));`);
  expect(printed).toEqual(["a app", "a (repeated 1 time) <root>"]);
});

test.each([
  `Array.prototype.toJSON = function () { return "garbled"; }`,
  `Object.prototype.toJSON = function () { return "garbled"; }`,
  `Object.freeze(Object.prototype); Object.freeze(Error.prototype)`,
])("records and the protocol are whole after %s", async (change) => {
  const printed = await runInNode(`
    await import("./test/unit/fake-window.js");
    const { getLogger, JsonFormatter, StreamHandler } = await import("logtree");
    const lines = [];
    const tell = (detail) => dispatchEvent(new CustomEvent("logtree:to-page", { detail }));
    addEventListener("logtree:to-panel", ({ detail }) => detail.includes('"records"') && lines.push(detail));
    console.log("ready");
    ${change};
    getLogger().addHandler(new StreamHandler((line) => lines.push(line), { formatter: new JsonFormatter() }));
    getLogger().error("got %o", [1], { cart: { constructor: "c", toString: [2] } }, new Error("no"));
    tell('{"type":"settings","panel":"p","rules":[]}');
    tell('{"type":"attach","panel":"p","after":0}');
    tell('{"type":"detach","panel":"p"}');
    console.log(lines.join("\\n"));`);
  const [line, batch] = printed.slice(1).map((text) => JSON.parse(text));
  const expected = { message: "got [1]", extra: { cart: { constructor: "c", toString: [2] } } };
  expect([line, batch.entries[0]]).toMatchObject([expected, expected]);
  expect(line.error.message).toBe("no");
});

test("a rewritten function runs in a scope where the global object is locked", async () => {
  const library = new URL("../../dist/lib/index.js", import.meta.url);
  const script = await rewrite(`Object.preventExtensions(globalThis);
    const { scope } = await import("${library}");
    scope("a", async () => console.log(await "done"));`);
  const printed = execFileSync(process.execPath, ["--input-type=module", "--eval", script]);
  expect(String(printed)).toBe("done\n");
});
