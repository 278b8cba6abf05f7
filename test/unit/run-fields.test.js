import { fromPage, toPage } from "./fake-window.js";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { configureDevtools, registerSecret, scope } from "../../page-lib/index.js";
import { random } from "./corpus/random.js";
import "./support.js";

beforeEach(() => configureDevtools({ enabled: true }));
afterEach(() => configureDevtools({ enabled: false }));

/** The fields of each run, as a panel that opens now is sent them. */
function fieldsSent(keys = []) {
  fromPage.splice(0);
  toPage({ type: "settings", panel: "test", rules: [], keys, literals: [] });
  toPage({ type: "attach", panel: "test", after: 0 });
  return fromPage.flatMap(({ runs = [] }) => runs.map(({ fields }) => fields));
}

test("a run that logs nothing has its fields as they were when it began", () => {
  const fields = { url: "/a", page: { size: 1 } };
  scope("http", { fields }, () => (fields.page.size = 2));
  scope("plain", () => {});
  expect(fieldsSent()).toEqual([{ url: "/a", page: { size: 1 } }, undefined]);
});

test("they are redacted by name, by an outer scope's fields, and by rules that came later", () => {
  const [password, later] = [random("password").word(14), random("later").word(14)];
  scope("outer", { fields: { password } }, () =>
    scope("inner", { fields: { note: `is ${password}`, tag: later, badge: 7 } }, () => {}),
  );
  registerSecret(later);
  expect(fieldsSent(["badge"])).toMatchObject([
    { password: "[redacted]" },
    { tag: "[redacted:known]", badge: "[redacted]" },
  ]);
  expect(JSON.stringify(fromPage)).not.toContain(password);
});

test("copying them runs no getter or toJSON, and hostile fields do not stop the scope", () => {
  const read = vi.fn();
  const fields = Object.defineProperty({ cart: { toJSON: read } }, "total", {
    get: read,
    enumerable: true,
  });
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect([fields, proxy].map((each) => scope("job", { fields: each }, () => 1))).toEqual([1, 1]);
  expect(fieldsSent()[0].total).toContain("not evaluated");
  expect(read).not.toHaveBeenCalled();
});

test("large fields of many runs are let go, oldest first", () => {
  // With the clock stopped, copying never runs out of time.
  vi.useFakeTimers({ toFake: ["performance"] });
  const text = "word ".repeat(190);
  for (let id = 0; id < 400; id++)
    scope("job", { fields: { id, texts: Array(5).fill(text) } }, () => {});
  const sent = fieldsSent();
  expect([sent.length, sent[0], sent[399].id]).toEqual([400, undefined, 399]);
});
