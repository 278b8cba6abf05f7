// The recipes are taken from the manual, so what is tested is what is printed there.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { ROOT } from "../../scripts/project.js";
import { useProject } from "./support/project.js";

const project = useProject("sdks");
const RECIPES = readFileSync(join(ROOT, "docs/sdks.md"), "utf8")
  .split(/^## /m)
  .slice(1)
  .map((section) => ({
    name: section.split("\n")[0].toLowerCase().replaceAll(".", "-"),
    code: /^```ts\n([^]*?)^```/m.exec(section)[1],
  }));

// Fails on a type error.
beforeAll(async () => {
  for (const { name, code } of RECIPES) project.write(`recipes/${name}.ts`, code);
  await project.run("npx", "tsc");
});

const bundleForBrowsers = (name) =>
  project.run(
    "npx",
    "esbuild",
    `drivers/${name}.js`,
    "--bundle",
    "--format=esm",
    "--outdir=browser",
  );

/** What a driver reports. Nothing that it prints may hold the password, or be printed besides. */
async function drive(file, { printsMore = false } = {}) {
  const output = await project.run("node", file);
  const lines = output.trim().split("\n");
  expect(output).not.toContain("sesame");
  if (!printsMore) expect(lines).toHaveLength(1);
  return JSON.parse(lines.find((line) => line.startsWith("[{")));
}

const containing = (text) => expect.stringContaining(text);
const HIDDEN = { password: "[redacted]" };

test("every recipe has a driver", () => {
  const drivers = readdirSync(join(project.root, "drivers"));
  expect(RECIPES.filter(({ name }) => !drivers.includes(`${name}.js`))).toEqual([]);
});

test("hls.js takes a logger as its console", async () => {
  const records = await drive("drivers/console-like.js");
  expect(records[0]).toMatchObject({
    name: "hls",
    levelName: "INFO",
    message: containing("Debug logs enabled"),
  });
  expect(records.filter(({ message }) => !message)).toEqual([]);
});

test("Fastify logs short requests and real errors, at each route's level", async () => {
  const records = await drive("drivers/fastify.js");
  expect(records).toMatchObject([
    { name: "http", message: containing("Server listening") },
    {
      message: "incoming request",
      extra: { reqId: "req-1", req: { method: "POST", url: "/login?password=[redacted]" } },
    },
    { message: "user bob", extra: { reqId: "req-1", body: HIDDEN } },
    { message: "request completed", extra: { res: { statusCode: 200 } } },
    {
      levelName: "ERROR",
      extra: { res: { statusCode: 500 } },
      error: { name: "TypeError", message: "boom", stack: containing("fastify.js") },
    },
  ]);
  expect(JSON.stringify(records[1]).length).toBeLessThan(400);
});

test("OpenTelemetry's diagnostics", async () => {
  expect(await drive("drivers/opentelemetry.js")).toMatchObject([
    { name: "otel", levelName: "TRACE", message: "fine print" },
    { levelName: "DEBUG", message: containing("Registered a global for trace") },
    { levelName: "ERROR", message: containing("duplicate registration") },
  ]);
});

test.each(["Node", "browsers"])("pino, built for %s", async (platform) => {
  if (platform === "browsers") await bundleForBrowsers("pino");
  const records = await drive(platform === "Node" ? "drivers/pino.js" : "browser/pino.js");
  expect(records.map(({ levelName, message, extra }) => [levelName, message, extra])).toEqual([
    ["TRACE", "fine print", {}],
    ["WARNING", "no eth0", { id: 7, ...HIDDEN }],
    ["CRITICAL", "", { port: 80 }],
  ]);
});

test("consola", async () => {
  expect(await drive("drivers/consola.js")).toMatchObject([
    { name: "consola.db.pool", levelName: "INFO", message: "got 3", extra: HIDDEN },
    { name: "consola", levelName: "CRITICAL", error: { name: "TypeError" } },
    { levelName: "WARNING", args: ["[Function dump]"] },
    { levelName: "TRACE", message: "fine print" },
  ]);
});

test("Firebase", async () => {
  expect(await drive("drivers/firebase.js")).toMatchObject([
    { name: "firebase.app", levelName: "WARNING", message: containing("Unable to register") },
  ]);
});

test("Azure", async () => {
  const records = await drive("drivers/azure.js");
  expect(records).toContainEqual(
    expect.objectContaining({
      name: "azure.core-rest-pipeline",
      levelName: "INFO",
      message: "Response status code: 204",
    }),
  );
  expect(records.at(-1)).toMatchObject({
    name: "azure.storage",
    levelName: "DEBUG",
    message: "retrying",
    extra: HIDDEN,
  });
});

test("socket.io's client, built for browsers", async () => {
  await bundleForBrowsers("socket-io");
  expect(await drive("drivers/socket-io-server.js")).toContainEqual(
    expect.objectContaining({
      name: "socket.io-client.manager",
      levelName: "DEBUG",
      message: containing('["login",{"password":"[redacted]"}]'),
    }),
  );
});

test("Sentry gets clean, redacted events and breadcrumbs", async () => {
  const events = await drive("drivers/sentry.js", { printsMore: true });
  expect(events).toMatchObject([
    {
      tags: { logger: "shop" },
      extra: { message: "charge failed" },
      exception: { values: [{ type: "TypeError", value: "bad password=[redacted]" }] },
      breadcrumbs: [{ category: "log.shop", level: "info", message: "paying", data: HIDDEN }],
    },
    { level: "error", message: "gave up" },
  ]);
  expect(events[0].exception.values[0].stacktrace.frames.length).toBeGreaterThan(0);
  expect(JSON.stringify(events)).not.toContain("%c");
});
