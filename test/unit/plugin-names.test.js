import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { getLogger } from "../../page-lib/index.js";
import logtree from "../../page-lib/plugin/vite.js";
import { bundle, makeFolder, rewrite } from "./plugin-support.js";

const NAMED = `import { getLogger } from "logtree"; export default getLogger(import.meta);`;
const WORKSPACE = {
  "package.json": `{ "private": true }`,
  "apps/web/package.json": `{ "name": "web" }`,
  "apps/web/widgets/package.json": `{ "name": "widgets" }`,
  "apps/web/src/esm/package.json": `{ "type": "module" }`,
  "packages/a/package.json": `{ "name": "@acme/cart" }`,
  "packages/b/package.json": `{ "name": "billing" }`,
  "packages/b/dist/package.json": `{ "type": "module" }`,
  "packages/nameless/package.json": `{ "private": true }`,
};

const nameOf = async (path, root) =>
  JSON.parse(/getLogger\((".*")\)/.exec(await rewrite(NAMED, { path, root }))[1]);

test.each([
  ["apps/web/src/shop/cart.ts", "shop.cart"],
  ["apps/web/src/shop/cart/index.ts", "shop.cart"],
  ["apps/web/src/index.js", "index"],
  ["apps/web/src/esm/a.js", "esm.a"],
  ["apps/web/app/page.tsx", "app.page"],
  ["apps/web/app/cart/page.tsx", "app.cart.page"],
  ["apps/web/widgets/src/index.js", "widgets"],
  ["packages/a/src/index.js", "@acme.cart"],
  ["packages/b/src/index.js", "billing"],
  ["packages/b/dist/tax/rates.js", "billing.tax.rates"],
  ["packages/nameless/src/index.js", "nameless"],
  ["tools/src/index.js", "tools"],
  ["node_modules/.pnpm/sdk@1/node_modules/@pay/sdk/lib/http.js", "@pay.sdk.http"],
])("in a workspace, %s is named %s", async (file, name) => {
  const folder = makeFolder(WORKSPACE);
  expect(await nameOf(join(folder, file), join(folder, "apps/web"))).toBe(name);
});

test("a file in no package is named without its folders", async () => {
  expect(await nameOf("/home/kim/work/clock.js", "/srv/app")).toBe("clock");
});

test("a root that is a link, or lies in node_modules, is still the app", async () => {
  const folder = makeFolder({ "node_modules/web/package.json": `{ "name": "web" }` });
  symlinkSync(join(folder, "node_modules/web"), join(folder, "link"), "junction");
  const path = join(folder, "node_modules/web/src/cart.js");
  expect(await nameOf(path, join(folder, "link"))).toBe("cart");
});

test("a build holds no path of the machine for a file outside the root", async () => {
  const files = {
    ...WORKSPACE,
    "apps/web/src/main.js": `export { default } from "../../../tools/clock.js";`,
    "tools/clock.js": NAMED,
  };
  const { code, folder, module } = await bundle(files, [logtree()], { root: "apps/web" });
  expect(module.default).toBe("tools.clock");
  // Unminified, the bundler itself heads each module with its path.
  expect(code.replace(/^\/\/.*/gm, "")).not.toContain(folder);
});

test.each([
  `import * as all from "logtree"; all.getLogger(import.meta as ImportMeta);`,
  `const { getLogger: named } = await import("logtree"); named(import.meta);`,
  `const all = require("logtree"); all.getLogger(import.meta);`,
  `import { getLogger } from "https://cdn.example/logtree@1"; getLogger(import.meta);`,
])("it names %s", async (code) => {
  expect(await rewrite(code, { file: "src/cart.ts" })).toContain('("cart"');
});

test.each([
  `import { getLogger } from "logtree"; (getLogger) => getLogger(import.meta);`,
  `import { getLogger } from "unresolved"; getLogger(import.meta);`,
  `const getLogger = (meta) => meta.url; getLogger(import.meta);`,
  `factory.getLogger(import.meta);`,
])("it leaves %s", async (code) => {
  expect(await rewrite(code)).toBeUndefined();
});

const IMPORTS = `import { getLogger as base } from "logtree";`;

test.each([
  [`export * from "./other.js";`, "string"],
  [`export * from "./logging.js"; export * from "logtree";`, "string"],
  [`${IMPORTS} export { base as getLogger };`, "string"],
  [`${IMPORTS} export const getLogger = base;`, "string"],
  [`${IMPORTS} export function getLogger(meta) { return base(meta); }`, "string"],
  [`${IMPORTS} export const getLogger = (meta) => (meta.url.length, base(meta));`, "object"],
  [`export * from "logtree"; export const getLogger = (meta) => meta;`, "object"],
])("the getLogger of `%s` is given the %s", async (logging, type) => {
  const files = {
    "src/main.js": `import { getLogger } from "@/logging"; export default getLogger(import.meta);`,
    "src/logging.js": logging,
    "src/other.js": `export { getLogger } from "logtree";`,
  };
  expect(typeof (await bundle(files, [logtree()])).module.default).toBe(type);
});

test.each([
  ["http://localhost/src/index.js", "index"],
  ["http://localhost/@fs/home/kim/shop/packages/cart/src/index.js?t=1", "cart"],
  ["file:///home/kim/shop/packages/billing/dist/index.js", "billing"],
  ["file:///home/kim/shop/app/page.tsx", "app.page"],
  ["file:///app/app/cart/page.tsx", "app.cart.page"],
  ["file:///home/kim/shop/src/app/cart/page.tsx", "app.cart.page"],
  ["file:///home/kim/shop/pages/cart/index.tsx", "pages.cart"],
  ["file:///home/kim/shop/tools/clock.js", "clock"],
])("without the plugin, %s is named %s", (url, name) => {
  expect(getLogger({ url }).name).toBe(name);
});
