import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { startWithPage } from "./panel-page.js";

const header = (id, groups = [], collapsed = false) => ({
  message: id,
  layout: { opens: id, groups, collapsed },
});
const member = (message, groups, level = 20) => ({ message, level, layout: { groups } });

async function startWithGroups() {
  const panel = await startWithPage();
  await panel.log(
    header("outer"),
    member("first", ["outer"]),
    header("inner", ["outer"], true),
    member("detail", ["outer", "inner"]),
    member("slow", ["outer", "inner"], 30),
    member("broke", ["outer", "inner"], 40),
    member("last", ["outer", "inner"]),
    "after",
  );
  const { listing, records } = panel.stores;
  const entryOf = (text) => [...records.store.all()].find(({ message }) => message === text);
  return {
    ...panel,
    ...panel.stores,
    entryOf,
    fold: (text, isFolded) => listing.setFolded(entryOf(text).opens, isFolded),
  };
}

describe("console groups", () => {
  test("a collapsed group starts folded, counts what it holds, and still lists its error", async () => {
    const { rows, listing, entryOf } = await startWithGroups();
    expect(rows()).toEqual(["outer", "first", "inner", "broke", "after"]);
    expect(listing.view.contentsOf(entryOf("inner").opens)).toMatchObject({
      records: 4,
      warnings: 1,
    });
    expect([listing.view.records, listing.view.rowOf(entryOf("detail"))]).toEqual([8, -1]);
  });

  test("each group folds by itself, and later records obey", async () => {
    const { rows, fold, log } = await startWithGroups();
    fold("inner", false);
    expect(rows()).toHaveLength(8);
    fold("outer", true);
    await log(member("late", ["outer"]));
    expect(rows()).toEqual(["outer", "broke", "after"]);
    fold("outer", false);
    expect(rows().slice(3)).toEqual(["detail", "slow", "broke", "last", "after", "late"]);
  });

  test.each([[{ query: "slow" }], [{ tones: ["warning"] }], [{ range: [5, 6] }]])(
    "%j finds a record in a folded group, and the folds come back afterwards",
    async (filter) => {
      const { rows, fold, filters } = await startWithGroups();
      fold("outer", true);
      filters.set(filter);
      expect(rows()).toEqual(["slow"]);
      filters.replace();
      expect(rows()).toEqual(["outer", "broke", "after"]);
    },
  );

  test("the groups around a record can be unfolded to show it", async () => {
    const { rows, fold, listing, entryOf } = await startWithGroups();
    fold("outer", true);
    listing.unfoldAround(entryOf("broke"));
    expect(rows()).toHaveLength(3);
    listing.unfoldAround(entryOf("detail"));
    expect(rows()).toHaveLength(8);
  });

  test("a copy of a folded header has its records, and a copy of an error under it has only that", async () => {
    const { listing } = await startWithGroups();
    const copied = (...rows) => [...listing.view.entriesOf(...rows)].map(({ message }) => message);
    expect(copied(2, 2)).toEqual(["inner", "detail", "slow", "broke", "last"]);
    expect(copied(3, 4)).toEqual(["broke", "after"]);
    expect(copied(0, 4)).toHaveLength(8);
  });

  test("equal records of different groups are not repeats, nor are equal headers", async () => {
    const { log, rows } = await startWithPage();
    const again = (id) => ({ ...header(id), message: "again" });
    await log(again("a"), again("b"), member("x", ["b"]), member("x", ["b"]), "x");
    expect(rows()).toEqual(["again", "again", "x", "x"]);
  });

  test("what is left of a folded group is listed once its header has been dropped", async () => {
    const { rows, preferences } = await startWithGroups();
    preferences.set({ capacity: 4 });
    expect(rows()).toEqual(["slow", "broke", "last", "after"]);
  });

  test("after any logging, folding and dropping, the rows are those of a list built anew", async () => {
    const steps = fc.constantFrom("open", "collapsed", "close", "log", "error", "toggle");
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(steps, fc.nat()), { size: "medium" }), async (plan) => {
        const { stores, log, rows } = await startWithPage();
        const { listing, preferences, filters, records, pacer } = stores;
        preferences.set({ capacity: 12 });
        const path = [];
        for (const [at, [step, choice]] of plan.entries()) {
          if (step === "close") path.pop();
          else if (step === "log" || step === "error")
            await log(member(`m${choice % 2}`, [...path], step === "log" ? 20 : 40));
          else if (step === "toggle") {
            const groups = [...records.store.all()].flatMap(({ opens }) => opens ?? []);
            const group = groups[choice % groups.length];
            if (group) listing.setFolded(group, !listing.view.isFolded(group));
          } else {
            await log(header(`g${at}`, [...path], step === "collapsed"));
            path.push(`g${at}`);
          }
        }
        const kept = rows();
        filters.set({ query: "none" });
        filters.replace();
        pacer.stop();
        expect(kept).toEqual(rows());
      }),
    );
  });
});
