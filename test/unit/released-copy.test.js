// Release 0.1.0 on the same page as this one.
import { describe, expect, test } from "vitest";
import { runInNode } from "../package/run-in-node.js";

const OLD = `const old = await import("./test/fixtures/released/library-0.1.0.js");`;
const NEW = `const now = await import("logtree");`;

describe.each([
  ["0.1.0 first", `${OLD} old.getLogger("shop"); ${NEW}`],
  ["0.1.0 second", `${NEW} now.getLogger("shop"); ${OLD}`],
])("%s", (_, imports) => {
  const run = (code) =>
    runInNode(`
      await import("./test/unit/fake-window.js");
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
      const { fromPage, toPage } = await import("./test/unit/fake-window.js");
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
});
