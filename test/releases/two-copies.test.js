// A released library and today's in one page or process, as when two bundles each ship their own.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { RELEASES } from "./releases.js";
import { BUILD_TIMEOUT, buildRelease } from "./support/build.js";
import { runCommand } from "./support/commands.js";
import { ROOT } from "./support/history.js";

const FAKE_WINDOW = new URL("../unit/fake-window.js", import.meta.url);

/** The lines that a module prints in a process of its own, where `logtree` is today's build. */
async function runInNode(code) {
  const args = ["--input-type=module", "--eval", code];
  return (await runCommand(process.execPath, args, ROOT)).trim().split("\n");
}

const CASES = RELEASES.flatMap((release) => [
  [release.name, "first", release],
  [release.name, "second", release],
]);

describe.each(CASES)("%s loaded %s", (_, order, release) => {
  let importOld;
  let imports;
  beforeAll(async () => {
    const library = pathToFileURL(join(await buildRelease(release), "lib/index.js"));
    importOld = `const old = await import("${library}");`;
    const importNow = `const now = await import("logtree");`;
    imports =
      order === "first"
        ? `${importOld} old.getLogger("shop"); ${importNow}`
        : `${importNow} now.getLogger("shop"); ${importOld}`;
  }, BUILD_TIMEOUT);

  const run = (code) =>
    runInNode(`
      await import("${FAKE_WINDOW}");
      ${imports}
      const say = (text) => process.stdout.write(text + "\\n");
      const print = (copy, options) => new copy.StreamHandler((_, { message, scope }) => say(message + (scope ? " in " + scope.name : "")), options);
      ${code}`);

  test("they share levels, handlers, scopes and redaction, and the newer has its methods", async () => {
    const printed = await run(`
      const early = old.getLogger("shop");
      now.getLogger().addHandler(print(old));
      old.setLevels("shop=info");
      now.registerSecret("open sesame");
      old.configureRedaction({ keys: ["badge"] });
      now.getLogger("shop").child({}).info("badge=%s", "B-1234");
      early.info("say open sesame");
      now.scope("a", { level: "debug" }, () => old.scope("b", () => { early.debug("1"); now.getLogger("shop").debug("2"); }));
      old.scope("c", { level: "error" }, () => now.getLogger("shop").info("hidden"));
      old.setLevels("shop=error");
      now.getLogger("shop").info("hidden");
      say(now.getLogger("shop") === old.getLogger("shop"));
      old.reset();
      say(now.getLogger("shop").getEffectiveLevel());`);
    expect(printed).toEqual([
      "badge=[redacted]",
      "say [redacted:known]",
      "1 in b",
      "2 in b",
      "true",
      "30",
    ]);
  });

  test.each([
    ["old", "now"],
    ["now", "old"],
  ])("%s's capture and filter work with %s's handlers", async (one, other) => {
    const printed = await run(`
      console.warn = (...values) => say("console " + values.at(-1));
      const undo = ${one}.captureConsole();
      const handler = new ${other}.ConsoleHandler();
      ${other}.getLogger().addHandler(handler);
      console.warn("captured");
      ${other}.getLogger("own").warning("logged");
      undo();
      ${other}.getLogger().removeHandler(handler);
      ${other}.getLogger().addHandler(print(${other}, { filters: [${one}.repeatFilter()] }));
      for (const message of "aaab") ${other}.getLogger("again").warning(message);`);
    expect(printed).toEqual([
      "console captured",
      "console logged",
      "a",
      "a (repeated 2 times)",
      "b",
    ]);
  });

  test("a panel hears one source, with both copies' records", async () => {
    const printed = await run(`
      const { fromPage, toPage } = await import("${FAKE_WINDOW}");
      now.setFallbackHandler(null);
      old.scope("a", () => old.getLogger("one").error("1"));
      now.scope("b", () => now.getLogger("two").error("2"));
      toPage({ type: "settings", panel: "p", rules: [] });
      toPage({ type: "attach", panel: "p", after: 0 });
      toPage({ type: "detach", panel: "p" });
      const { entries, origins } = fromPage.find(({ type }) => type === "records");
      say(fromPage.filter(({ type }) => type === "hello").length);
      for (const { message, origin } of entries) say(message + origins[origin].scopes[0].name);`);
    expect(printed).toEqual(["1", "1a", "2b"]);
  });

  test("a released host keeps its handler and level beside a guest with an id", async () => {
    const printed = await runInNode(`
      ${order === "second" ? 'await import("logtree");' : ""}
      ${importOld}
      const print = (copy, who) => new copy.StreamHandler((_, { message }) => console.log(who, message));
      old.basicConfig({ level: "info", handlers: [print(old, "host")] });
      old.getLogger("cart");
      const now = await import("logtree");
      const { configure } = await import("logtree/config");
      for (const run of [1, 2]) {
        now.basicConfig({ id: "cart", handlers: [print(now, "basic" + run)] });
        configure({ root: { handlers: [print(now, "configured" + run)] } }, { id: "cart" });
      }
      old.getLogger("cart").info("m");`);
    expect(printed).toEqual(["host m", "basic2 m", "configured2 m"]);
  });

  describe.each([
    ["old", "now"],
    ["now", "old"],
  ])("set up by %s and used by %s", (one, other) => {
    test("a basicConfig replaces the other copy's, and an override ends cleanly", async () => {
      const printed = await run(`
        ${other}.basicConfig({ level: "error", handlers: [print(${other})] });
        ${one}.basicConfig({ level: "info", handlers: [print(${one})] });
        const log = ${other}.getLogger("shop.cart");
        log.info("once");
        const loud = ${one}.override("shop", { level: "debug" });
        log.debug("during");
        loud.end();
        log.debug("after");`);
      expect(printed).toEqual(["once", "during"]);
    });

    test("a formatter writes the other copy's fields and errors, without their secrets", async () => {
      const [line] = await run(`
        const formatter = new ${one}.JsonFormatter();
        ${one}.getLogger().addHandler(new ${one}.StreamHandler(say, { formatter }));
        ${other}.getLogger("pay").bind({ orderId: 7 }).error("failed %d times", 2, { password: "hunter2" }, new TypeError("no card"));`);
      expect(JSON.parse(line)).toMatchObject({
        name: "pay",
        level: "ERROR",
        message: "failed 2 times",
        extra: { orderId: 7, password: "[redacted]" },
        error: { name: "TypeError", message: "no card" },
      });
    });

    test("flush and shutdown wait for the other copy's handlers", async () => {
      const printed = await run(`
        class Slow extends ${one}.Handler {
          async emit({ message }) { await new Promise(setImmediate); say(message); }
          close() { say("closed"); }
        }
        ${one}.getLogger().addHandler(new Slow());
        ${other}.getLogger("shop").error("written");
        await ${other}.flush();
        say("flushed");
        await ${other}.shutdown();`);
      expect(printed).toEqual(["written", "flushed", "closed"]);
    });

    // A release without Rewind can still use the loggers that today's copy rewinds.
    if (one === "now" || !release.lacks.includes("rewind")) {
      test("Rewind brings back the other copy's hidden calls, redacted", async () => {
        const printed = await run(`
          ${one}.getLogger().addHandler(print(${one}));
          ${one}.rewind("shop");
          const log = ${other}.getLogger("shop");
          log.debug("password=%s", "hunter2");
          log.error("failed");`);
        expect(printed).toEqual(["password=[redacted]", "failed"]);
      });
    }
  });
});
