import { expect, test } from "vitest";
import { runInNode } from "./run-in-node.js";

test("with no panel, the page lets go of old records, by count and by size", async () => {
  const printed = await runInNode(
    `await import("./test/unit/fake-window.js");
    const { getLogger, Handler } = await import("logtree");
    const kept = [];
    getLogger().addHandler(new (class extends Handler { emit(record) { kept.push(new WeakRef(record)); } })());
    const alive = async () => (await new Promise(setImmediate), gc(), kept.splice(0).filter((ref) => ref.deref()).length);
    for (let n = 0; n < 10_000; n++) getLogger().error("small");
    console.log(await alive());
    for (let n = 0; n < 200; n++) getLogger().error("large", { text: "word ".repeat(19_000) });
    console.log(await alive());`,
    ["--expose-gc"],
  );
  const [small, large] = printed.map(Number);
  expect(small).toBeGreaterThanOrEqual(1000);
  expect(small).toBeLessThanOrEqual(2001);
  expect(large).toBeLessThan(40);
});

test("a server keeps nothing for a panel, as a page does", async () => {
  const code = `await import("logtree");
    console.log(typeof globalThis[Symbol.for("logtree.state.1")].observer);`;
  expect(await runInNode(code)).toEqual(["undefined"]);
  expect(await runInNode(`await import("./test/unit/fake-window.js"); ${code}`)).toEqual([
    "object",
  ]);
});
