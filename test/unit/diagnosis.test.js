import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { watchTree } from "../../page-lib/bridge/describe.js";
import {
  ConsoleHandler,
  disable,
  dumpTree,
  explain,
  getLogger,
  override,
  reset,
  scope,
  setFallbackHandler,
} from "../../page-lib/index.js";
import { linkTree } from "../../shared/diagnosis/described-tree.js";
import { explainRoute } from "../../shared/diagnosis/explain.js";
import { findProblems } from "../../shared/diagnosis/problems.js";
import { collect, Collector, watchConsole } from "./support.js";

/** The tree as a panel would have it. */
function describedTree() {
  const { loggers, globals } = JSON.parse(JSON.stringify(watchTree()()));
  return linkTree(loggers, globals);
}

describe("explain", () => {
  test("names what decided, and runs no filter", () => {
    const filter = vi.fn();
    getLogger("shop").addFilter(Object.defineProperty(filter, "name", { value: "sample" }), {
      inherit: true,
    });
    getLogger("shop").propagate = false;
    collect("shop", { name: "audit", level: "error" });
    override("shop", { level: "info", label: "quiet" });
    expect(explain("shop.db", "debug").text.split("\n  ")).toEqual([
      "DEBUG on shop.db would not come out.",
      'DEBUG is below the effective level INFO, set by override "quiet" on shop.',
      "Filter sample on shop could still drop it.",
      "Handler audit on shop has the level ERROR and would turn it away.",
      "Propagation stops at shop, where code turned propagate off.",
    ]);
    expect(filter).not.toHaveBeenCalled();
  });

  test("agrees with real routing, in code and in the panel", () => {
    const name = fc.constantFrom("", "a", "a.b", "a.b.c", "d");
    const level = fc.constantFrom(0, 10, 20, 30, 40);
    const change = fc.record({
      kind: fc.nat(7),
      name,
      level,
      flag: fc.boolean(),
      handler: fc.nat(2),
    });
    fc.assert(
      fc.property(
        fc.array(change, { maxLength: 25 }),
        name,
        level,
        level,
        (changes, target, asked, scopeLevel) => {
          reset();
          const seen = [];
          const handlers = [0, 1, 2, 3].map((id) =>
            Object.assign(new Collector({ name: `h${id}` }), {
              emit: () => seen.push(handlers[id]),
            }),
          );
          setFallbackHandler(handlers[3]);
          for (const each of changes) {
            const [logger, handler] = [getLogger(each.name), handlers[each.handler]];
            [
              () => logger.setLevel(each.level),
              () => logger.addHandler(handler),
              () => handler.setLevel(each.level),
              () => (logger.propagate = each.flag),
              () => (logger.disabled = each.flag),
              () => disable(each.level / 2),
              () => override(logger, { level: each.level, force: each.flag, handler }),
              () => override(logger, { disabled: each.flag, force: true, when: each.level > 10 }),
            ][each.kind]();
          }
          const check = () => {
            const answer = explain(target, asked);
            expect(seen).toEqual([]);
            getLogger(target).log(asked, "m");
            expect([answer.emitted, answer.handlers]).toEqual([seen.length > 0, seen.splice(0)]);
            return answer;
          };
          const { text } = check();
          const tree = describedTree();
          expect(explainRoute(tree, tree.nodes.get(target || "root"), asked).text).toBe(text);
          scope("s", { level: scopeLevel, handler: handlers[0] }, check);
        },
      ),
    );
  });
});

test("dumpTree shows levels, their sources, and what is attached", () => {
  collect("", { name: "out", level: "info" });
  getLogger("shop.db").setLevel("debug");
  getLogger("shop.db").propagate = false;
  expect(dumpTree().split("\n")).toEqual([
    "root: WARNING, set by code on root",
    "  > handler out, level INFO",
    "  shop: WARNING from root",
    "    shop.db: DEBUG, set by code on shop.db; propagate off",
  ]);
});

describe("problems", () => {
  const CAUSES = {
    doubled: () => ["", "shop"].forEach((name) => getLogger(name).addHandler(new ConsoleHandler())),
    "dead-end": () => (getLogger("shop").propagate = false),
    "handler-level": () => [collect("", { level: "info" }), getLogger("shop").setLevel("debug")],
    "filter-misses-children": () => getLogger("shop").addFilter(() => true),
    "similar-names": () => ["Shop", "Shop.db"].map((name) => getLogger(name)),
    "unused-setting": () => getLogger("shpo").setLevel("debug"),
    "failing-handler": () => (collect().emit = () => JSON.parse("{")),
    "forgotten-override": () => override("shop", { level: "info" }),
  };
  const kindsAfter = (cause) => {
    watchConsole();
    cause();
    getLogger("shop.db").error("m");
    return findProblems(describedTree(), Date.now() + 61_000).map(({ kind }) => kind);
  };

  test.each(Object.entries(CAUSES))("%s is found, once", (kind, cause) => {
    expect(kindsAfter(cause)).toEqual([kind]);
  });

  test("a sound set-up has none", () => {
    const sound = () => {
      collect("", { name: "console", level: "error" });
      collect("shop", { name: "file" });
      getLogger("shop").setLevel("debug");
      ["row.1.23", "row.12.3"].forEach((name) => getLogger(name));
    };
    expect(kindsAfter(sound)).toEqual([]);
  });
});
