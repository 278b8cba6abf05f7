import { join } from "node:path";
import { build } from "vite";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/project.js";
import { inBothBrowsers } from "./support/session.js";

// Development builds: those have the most internals, and the warnings.
const [{ output }] = await build({
  configFile: false,
  logLevel: "error",
  define: {
    "process.env.NODE_ENV": '"development"',
    __VUE_OPTIONS_API__: true,
    __VUE_PROD_DEVTOOLS__: false,
    __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false,
  },
  build: {
    write: false,
    minify: false,
    lib: { entry: join(ROOT, "test/fixtures/frameworks.js"), formats: ["es"] },
  },
});

inBothBrowsers("values of a real page", (s) => {
  /** The `extra` of each record that `code` logs, and the console's warnings. */
  async function logged(code) {
    await s.tab.goto(
      s.site.page(
        `import { React, createRoot, flushSync, Vue } from "${s.site.file(".js", output[0].code)}";
        const [log, extras, warnings] = [getLogger(), [], []];
        const app = document.getElementById("app");
        console.warn = (text) => warnings.push(text);
        log.addHandler(new logtree.StreamHandler((line) => extras.push(JSON.parse(line).extra), { formatter: new logtree.JsonFormatter() }));
        ${code}
        window.result = JSON.stringify({ extras, warnings });`,
        { body: '<div id="app"></div>' },
      ),
    );
    await expect.poll(() => s.tab.inPage(() => window.result)).toBeTruthy();
    return JSON.parse(await s.tab.inPage(() => window.result));
  }

  test("React's props, instances and key events", async () => {
    const { extras } = await logged(`
      const h = React.createElement;
      class Form extends React.Component {
        render() {
          log.error("render", { ...this.props, self: this, orderId: 7 });
          const onKeyDown = (event) => log.error("key", { event });
          return [h("input", { key: 1, type: "password", onKeyDown }), h("input", { key: 2, onKeyDown })];
        }
      }
      const Page = () => [h("p", { key: 1 }, "another's text"), h(Form, { key: 2 }, h("b", null, "child"))];
      flushSync(() => createRoot(app).render(h(Page)));
      for (const input of app.querySelectorAll("input")) input.dispatchEvent(new KeyboardEvent("keydown", { key: "q", code: "KeyQ", bubbles: true }));`);
    expect(extras[0]).toMatchObject({
      children: "<b>",
      orderId: 7,
      self: { _reactInternals: "<Form>" },
    });
    expect(JSON.stringify(extras[0])).not.toContain("another's");
    expect(extras.slice(1).map(({ event }) => event)).toEqual([
      { type: "keydown", target: "<input>", detail: 0 },
      { type: "keydown", target: "<input>", detail: 0, key: "q", code: "KeyQ" },
    ]);
  });

  test("Vue's instances, nodes and app, with no warning and no extra render", async () => {
    const result = await logged(`
      const state = Vue.reactive({ count: 1 });
      const Cart = {
        name: "Cart",
        props: ["size"],
        data: () => ({ log }),
        render() {
          const node = Vue.h("p", "text");
          this.log.bind({ state }).error("render", { self: this, inner: this.$, node, props: this.$props, root });
          return node;
        },
      };
      const root = Vue.createApp(Cart, { size: 2 });
      root.mount(app);
      state.count++;
      await Vue.nextTick();`);
    expect(result).toEqual({
      extras: [
        {
          state: { count: 1 },
          self: "<Cart>",
          inner: "<Cart>",
          node: "<p>",
          props: { size: 2 },
          root: "<Component>",
        },
      ],
      warnings: [],
    });
  });

  test("an element that failed to load shows its address, redacted", async () => {
    const { extras } = await logged(`
      const image = Object.assign(new Image(), { id: "logo", src: "/missing.png?token=" + crypto.randomUUID() });
      const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href: "/missing.css" });
      const inline = Object.assign(new Image(), { src: "data:image/png;base64," + "A".repeat(9000) });
      const failures = [image, link, inline].map((element) => new Promise((done) => {
        element.onerror = (event) => done(log.error("m", { [element.id || element.localName]: event.target, event }));
      }));
      app.append(image, link, inline);
      await Promise.all(failures);
      log.error("m", { empty: new Image() });`);
    const logo = `<img#logo src="${s.site.origin}/missing.png?token=[redacted]">`;
    expect(extras).toContainEqual({ logo, event: { type: "error", target: logo } });
    expect(Object.assign({}, ...extras)).toMatchObject({
      link: `<link href="${s.site.origin}/missing.css">`,
      img: '<img src="data:image/png;base64,…">',
      empty: "<img>",
    });
  });

  test("a MediaError shows its fields", async () => {
    const { extras } = await logged(`
      const audio = new Audio("data:audio/wav,none");
      await new Promise((done) => (audio.onerror = done));
      log.error("m", { error: audio.error });`);
    expect(extras[0].error).toEqual({ code: 4, message: expect.any(String) });
  });
});
