// The modules that webpack evaluates from strings, on a page whose scripts and server are stand-ins.
import { afterEach, expect, test, vi } from "vitest";

const ORIGIN = "https://shop.example.com";
const LOADED_AT = 1_000_000;

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

const nameOf = (module) => `webpack-internal:///./${module}.js`;
const bundleOf = (maps) =>
  Object.entries(maps)
    .map(
      ([module, map]) =>
        String.raw`eval("\n//# sourceMappingURL=data:,${map}\n//# sourceURL=${nameOf(module)}\n");`,
    )
    .join("\n");

/** Each script was loaded ten seconds after the one before. `served` is what the server has by now. */
async function openPage(scripts) {
  const entries = scripts.map(({ path, loaded }, at) => ({
    name: ORIGIN + path,
    initiatorType: "script",
    responseEnd: at * 10_000,
    responseStatus: 200,
    decodedBodySize: bundleOf(loaded).length,
  }));
  vi.resetModules();
  const { findSourceMap } = await import("../../extension/source-maps/find.js");
  vi.spyOn(Date, "now").mockImplementation(() => LOADED_AT + performance.now());
  vi.spyOn(performance, "getEntriesByType").mockReturnValue(entries);
  vi.stubGlobal("window", { origin: ORIGIN });
  vi.stubGlobal("document", { scripts: [] });
  vi.stubGlobal("fetch", async (url) => {
    const { loaded, served = loaded } = scripts.find(({ path }) => ORIGIN + path === url);
    return new Response(bundleOf(served));
  });
  return async (module, seconds) =>
    (await findSourceMap(nameOf(module), LOADED_AT + seconds * 1000))?.json;
}

const MAIN = { path: "/main.js", loaded: { cart: "first", user: "only" } };
const updateOf = (cart) => ({ path: "/main.1.hot-update.js", loaded: { cart } });

test("a module has the map of the edition that was loaded when it logged", async () => {
  const mapOf = await openPage([MAIN, updateOf("second")]);
  expect([await mapOf("cart", 5), await mapOf("cart", 15)]).toEqual(["first", "second"]);
});

test.each(["other", "longer-one"])(
  "a bundle that was built again with the edit %s maps only the modules that were not edited",
  async (cart) => {
    const mapOf = await openPage([{ ...MAIN, served: { ...MAIN.loaded, cart } }, updateOf(cart)]);
    expect([await mapOf("cart", 5), await mapOf("user", 5)]).toEqual([undefined, "only"]);
  },
);

test("with no hot update to say what was edited, a changed bundle maps nothing", async () => {
  const mapOf = await openPage([{ ...MAIN, served: { ...MAIN.loaded, cart: "longer-one" } }]);
  expect(await mapOf("user", 5)).toBeUndefined();
});
