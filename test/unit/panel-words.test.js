// What the panel says of a setting: who made it, and under which condition.
import { beforeEach, expect, test } from "vitest";
import { describeMarker, describeSetting } from "../../extension/panel/model/describe.js";
import { readGlobals, readLogger } from "../../extension/panel/model/page/read-tree.js";
import { originOf, withAuthors } from "../../extension/panel/model/tree/level-origin.js";
import { watchTree } from "../../page-lib/bridge/describe.js";
import { applyRules } from "../../page-lib/bridge/rules.js";
import { getLogger, override, registerSecret, reset } from "../../page-lib/index.js";
import { linkTree } from "../../shared/diagnosis/described-tree.js";
import { explainRoute } from "../../shared/diagnosis/explain.js";

beforeEach(reset);

/** The page's tree as the panel gets it. A library from before does not send the `lacking` fields. */
function describedTree(lacking = []) {
  getLogger();
  const json = JSON.stringify(watchTree()(), (key, value) =>
    lacking.includes(key) ? undefined : value,
  );
  const { loggers, globals } = JSON.parse(json);
  return linkTree(loggers.map(readLogger), readGlobals(globals));
}

const rootOrigin = (tree) => originOf(tree, tree.root, tree.planOf(tree.root).level);
const why = (tree, name) => explainRoute(withAuthors(tree), tree.nodes.get(name), 10).text;
const firstLayer = ({ globals, levels }) => describeSetting(globals.layers[0], levels);

test("the root's level is the default until code sets it, even to the same level", () => {
  expect(rootOrigin(describedTree())).toBe("default");
  expect(why(describedTree(), "root")).toContain("WARNING, set by default on root");
  getLogger().setLevel("warning");
  expect(rootOrigin(describedTree())).toBe("code");
  expect(why(describedTree(), "root")).toContain("WARNING, set by code on root");
});

test("with a released library, only a root that is not at WARNING was set by code", () => {
  expect(rootOrigin(describedTree(["isLevelSet"]))).toBe("default");
  getLogger().setLevel("info");
  expect(rootOrigin(describedTree(["isLevelSet"]))).toBe("code");
});

const isAdmin = () => true;

test.each([
  [{}, ""],
  [{ where: { userId: 7, plan: "pro" } }, ", for calls with userId=7 and plan=pro"],
  [{ where: { password: "hunter2" } }, ", for calls with password=[redacted]"],
  [{ where: () => true }, ", for calls that pass its test"],
  [{ where: isAdmin }, ", for calls that pass isAdmin()"],
  [{ when: () => true }, ", while its condition holds"],
  [{ when: isAdmin, where: { userId: 7 } }, ", for calls with userId=7, while isAdmin() holds"],
  [{ when: false }, ", never, as its condition is false"],
])("an override with %o is told with its condition", (condition, words) => {
  override("shop", { level: "debug", ...condition });
  expect(firstLayer(describedTree())).toBe(`DEBUG on shop${words}`);
});

test("a condition is redacted by rules that were added after the override began", () => {
  override("shop", { level: "debug", where: { note: "open sesame" } });
  registerSecret("open sesame");
  expect(firstLayer(describedTree())).toBe("DEBUG on shop, for calls with note=[redacted:known]");
});

test("Why names the condition of the override that decides, also with a released library", () => {
  override("shop", { level: "debug", label: "admins", when: isAdmin });
  expect(why(describedTree(), "shop")).toContain(
    'override "admins" (while isAdmin() holds) on shop',
  );
  expect(why(describedTree(["condition"]), "shop")).toContain("(while its condition holds)");
});

test.each([
  [{ scope: "checkout" }, ", inside scope checkout"],
  [{ count: 20 }, ", for 20 records"],
])("the marker of a panel's override with %o says so", (limit, words) => {
  const layers = new Map();
  applyRules(layers, [{ id: "1", logger: "shop", level: 10, temporary: true, ...limit }]);
  const { globals, levels } = describedTree();
  applyRules(layers, []);
  expect(describeMarker("started", globals.layers[0], levels)).toBe(
    `Panel override started: DEBUG on shop${words}`,
  );
});
