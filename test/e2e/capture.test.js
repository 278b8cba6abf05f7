import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { ROOT } from "../../scripts/project.js";
import { inBothBrowsers } from "./support/session.js";

const COLLECT = `window.lines = [];
  logtree.basicConfig({ level: "trace", handlers: [
    new logtree.StreamHandler((_, { levelName, message, error }) =>
      lines.push([levelName, message, error?.message].filter(Boolean).join(" "))),
  ] });`;

async function serveWithVite(modules) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "logtree-capture-")));
  const files = { "index.html": '<script type="module" src="/main.js"></script>', ...modules };
  for (const [name, code] of Object.entries(files)) writeFileSync(join(root, name), code);
  mkdirSync(join(root, "node_modules"));
  symlinkSync(ROOT, join(root, "node_modules/logtree"), "junction");
  for (const name of ["debug", "loglevel"])
    symlinkSync(join(ROOT, "node_modules", name), join(root, "node_modules", name), "junction");
  const server = await createServer({
    root,
    configFile: false,
    logLevel: "error",
    server: { port: 0, host: "127.0.0.1", fs: { allow: [root, ROOT] } },
  });
  await server.listen();
  onTestFinished(() => server.close().finally(() => rmSync(root, { recursive: true })));
  return server.resolvedUrls.local[0];
}

inBothBrowsers("capture", (s) => {
  const lines = () => s.tab.inPage(() => window.lines);

  test("uncaught errors are records, and components' error events are not", async () => {
    await s.tab.goto(
      s.site.page(
        `${COLLECT} logtree.captureErrors();
        for (const target of [window, ...document.querySelectorAll("x-player, img")]) {
          target.dispatchEvent(new CustomEvent("error", { bubbles: true, detail: 1 }));
          target.dispatchEvent(new Event("error", { bubbles: true }));
        }
        const player = document.querySelector("x-player");
        player.dispatchEvent(new ErrorEvent("error", { bubbles: true, message: "own" }));
        player.dispatchEvent(new Event("error"));
        addEventListener("unhandledrejection", () => setTimeout(() => { throw new Error("thrown"); }));
        Promise.reject(new Error("rejected"));`,
        { body: "<x-player></x-player><img>" },
      ),
    );
    await expect
      .poll(lines)
      .toEqual(["ERROR Unhandled rejection rejected", "ERROR Uncaught error thrown"]);
  });

  test("a ResizeObserver loop is no record, and ignore leaves out more", async () => {
    const missing = s.site.route((_, response) => response.writeHead(404).end());
    await s.tab.goto(
      s.site.page(`${COLLECT}
        logtree.captureErrors({ ignore: ["quiet", /<img>/g, (_, thrown) => thrown?.code === 7] });
        const box = document.body.appendChild(document.createElement("div"));
        const observer = new ResizeObserver(() => (box.style.height = box.offsetHeight + 1 + "px"));
        observer.observe(box);
        let loops = 0;
        await new Promise((resolve) => addEventListener("error", () => ++loops === 3 && resolve()));
        observer.disconnect();
        for (let n = 0; n < 2; n++) await new Promise((onerror) =>
          document.body.append(Object.assign(new Image(), { src: "${missing}?" + n, onerror })));
        reportError(new Error("be quiet"));
        reportError(Object.assign(new Error("coded"), { code: 7 }));
        reportError(new Error("kept"));`),
    );
    await expect.poll(lines).toEqual(["ERROR Uncaught error kept"]);
  });

  test("one error object is one record, and separate errors that look alike are not merged", async () => {
    await s.tab.goto(
      s.site.page(`${COLLECT} logtree.captureErrors();
        const once = new Error("once");
        for (let n = 0; n < 3; n++) reportError(once);
        for (let n = 0; n < 2; n++) reportError(new Error("twice"));`),
    );
    await expect
      .poll(lines)
      .toEqual(["once", "twice", "twice"].map((message) => `ERROR Uncaught error ${message}`));
  });

  test("what fails to load is a record with its redacted address, until undone", async () => {
    const missing = s.site.route((_, response) => response.writeHead(404).end());
    await s.tab.goto(
      s.site.page(`${COLLECT} const undo = logtree.captureErrors();
        const fail = (tag, properties) => new Promise((onerror) =>
          document.body.append(Object.assign(document.createElement(tag), properties, { onerror })));
        await fail("script", { src: "${missing}?password=sesame1234" });
        await fail("script", { type: "module", text: 'import "${missing}";' });
        await fail("link", { rel: "stylesheet", href: "${missing}" });
        await fail("img", { src: "${missing}" });
        undo();
        await fail("script", { src: "${missing}" });
        lines.push("done");`),
    );
    await expect
      .poll(lines)
      .toEqual([
        `ERROR Failed to load <script> ${missing}?password=[redacted]`,
        "ERROR Failed to load <script> (inline)",
        `ERROR Failed to load <link> ${missing}`,
        `WARNING Failed to load <img> ${missing}`,
        "done",
      ]);
  });

  test("console calls follow the browser's grammar, and none gets past without passthrough", async () => {
    await s.tab.goto(
      s.site.page(`${COLLECT}
        const names = Object.keys(console).filter((name) => typeof console[name] === "function");
        window.passed = new Set();
        for (const name of names) console[name] = () => passed.add(name);
        logtree.captureConsole({ passthrough: false });
        console.log("%cGET /my%20documents %d %j", "color: red", 1.5, 200);
        console.assert(false, "password: %s", "open sesame");
        for (const name of names) console[name]("text");`),
    );
    await expect
      .poll(async () => (await lines())?.slice(0, 2))
      .toEqual([
        "INFO GET /my%20documents 1 %j 200",
        "ERROR Assertion failed: password: [redacted]",
      ]);
    const NOT_FOR_PRINTING = /^(clear|groupEnd|profile|profileEnd|timeStamp|context|createTask)$/;
    const passed = await s.tab.inPage(() => [...window.passed]);
    expect(passed.filter((name) => !NOT_FOR_PRINTING.test(name))).toEqual([]);
  });

  test("debug and loglevel are captured however a dev server's modules import them", async () => {
    const url = await serveWithVite({
      "main.js": `import { early } from "./early.js"; import { passed } from "./logging.js";
        import * as log from "loglevel"; import debug, { enable } from "debug";
        early();
        passed();
        log.info("late");
        enable("app*,-app:noisy");
        debug("app")("%cgot %j", "color: red", { password: "open sesame" });
        debug("app:noisy")("skipped");
        debug("app:db")(new Error("boom"));`,
      "early.js": `import { getLogger } from "loglevel";
        export const early = () => getLogger("a").warn("early");`,
      "logging.js": `import * as logtree from "logtree";
        import * as log from "loglevel"; import debug from "debug";
        ${COLLECT} logtree.captureLoglevel(log); logtree.captureDebug(debug);
        export const passed = () => log.warn("passed");`,
    });
    await s.tab.goto(url);
    await expect
      .poll(lines)
      .toEqual([
        "WARNING early",
        "WARNING passed",
        "INFO late",
        'DEBUG got {"password":"[redacted]"}',
        "DEBUG boom boom",
      ]);
  });
});
