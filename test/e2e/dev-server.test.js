import { expect, test } from "vitest";
import { PROGRAMS } from "../fixtures/async-programs.js";
import { inBothBrowsers } from "./support/session.js";
import { serveWithVite } from "./support/vite-server.js";

inBothBrowsers("the Vite plugin in development", (s) => {
  test("it names loggers, carries scopes through a prebundled package, and a hot reload doubles nothing", async () => {
    const setUp = (edition) => `import { basicConfig, getLogger, StreamHandler } from "logtree";
      basicConfig({ level: "info", handlers: [new StreamHandler((_, record) => (window.lines ??= []).push(record.message))] });
      getLogger(import.meta).info("edition ${edition}");
      import.meta.hot.accept();`;
    const { url, write } = await serveWithVite({
      "src/shop/logging.js": setUp(1),
      "src/main.js": `import "./shop/logging.js"; import { getLogger, scope } from "logtree"; import { call } from "slow-sdk";
        scope("checkout", () => call(() => getLogger("sdk").info("called")));`,
      "node_modules/slow-sdk/package.json":
        '{ "name": "slow-sdk", "type": "module", "main": "index.js" }',
      "node_modules/slow-sdk/index.js": "export async function call(done) { await 0; done(); }",
    });
    await s.inspect(url);
    await expect
      .poll(() => s.panel.text('[aria-label="Records"]'))
      .toMatch(/shop\.loggingedition 1.*called checkout/);
    write("src/shop/logging.js", setUp(2));
    await expect.poll(s.panel.messages).toEqual(["edition 1", "called", "edition 2"]);
    expect(await s.tab.inPage(() => window.lines)).toEqual(["edition 1", "called", "edition 2"]);
    await s.panel.selectRecord("edition 2");
    await expect.poll(() => s.panel.text(".detail")).toContain("logging.js:3");
  });

  test("classic workers, classic scripts and functions sent as text run as they were written", async () => {
    const { url } = await serveWithVite({
      "index.html": `<script src="/src/classic.js"></script><script type="module" src="/src/main.js"></script>`,
      "src/classic.js": `async function fromScript() { return await "script"; }`,
      "src/worker.js": `(async () => postMessage(await "worker"))();`,
      "src/main.js": `import { scope } from "logtree";
        const answerOf = (worker) => new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
        const task = async () => postMessage(await "text");
        const instance = { exports: { add: "exports" } };
        scope("job", async () => {
          window.answers = [
            await window.fromScript(),
            await answerOf(new Worker(new URL("./worker.js", import.meta.url))),
            await answerOf(new Worker(URL.createObjectURL(new Blob(["(" + task + ")()"])))),
            instance.exports.add,
            String(task).includes("__logtree"),
          ];
        });`,
    });
    await s.tab.goto(url);
    await expect
      .poll(() => s.tab.inPage(() => window.answers))
      .toEqual(["script", "worker", "text", "exports", true]);
  });

  test("native await using keeps its order and its scope", async () => {
    const program = PROGRAMS["await using"];
    const { url } = await serveWithVite({
      "public/plain.js": program,
      "src/carried.js": program,
      "src/main.js": `import { getLogger, scope, StreamHandler } from "logtree"; import * as carried from "./carried.js";
        const wait = (ticks) => (ticks ? Promise.resolve().then(() => wait(ticks - 1)) : Promise.resolve());
        let steps;
        getLogger().addHandler(new StreamHandler((_, record) => steps.push([record.message, record.scope?.name ?? null])));
        const trace = async ({ main }) => {
          steps = [];
          let isDone = false;
          const tick = () => isDone || Promise.resolve(getLogger().error("tick")).then(tick);
          tick();
          await scope("job", () => main(getLogger().error, wait));
          isDone = true;
          return steps;
        };
        const plain = await import(/* @vite-ignore */ location.origin + "/plain.js");
        window.traces = [await trace(plain), await trace(carried)];`,
    });
    await s.tab.goto(url);
    await expect.poll(() => s.tab.inPage(() => !!window.traces)).toBe(true);
    const [plain, carried] = await s.tab.inPage(() => window.traces);
    expect(carried).toEqual(plain.map(([what]) => [what, what === "tick" ? null : "job"]));
  });
});
