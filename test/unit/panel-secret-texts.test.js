import { expect, test } from "vitest";
import { ORIGIN, startPanel } from "./panel-support.js";

const TEXT = "open sesame";

/** A panel whose browser answers with `identifyPage`, and a way to add documents to its tab. */
function start(identifyPage) {
  const { stores, say, sent, messages } = startPanel({}, { identifyPage });
  return {
    stores,
    say,
    messages,
    greet: (link, frame) =>
      say({ type: "hello", source: link, version: 1, key: "top" }, { link, ...frame }),
    recipients: () => sent.filter(({ literals }) => literals?.length).map(({ link }) => link),
  };
}

test("a secret text skips a frame that said hello first, and its own origin inside another site", async () => {
  const { stores, greet, recipients } = start(async () => ({ origin: ORIGIN, link: "top" }));
  await greet("ad", { origin: "https://ads.example.net", isTop: false, isThirdParty: true });
  await stores.settings.addLiteral(TEXT);
  await greet("own frame", { isTop: false });
  await greet("next site", { origin: "https://ads.example.net" });
  await greet("embedded there", { isTop: false, isThirdParty: true });
  await greet("back again", {});
  expect(recipients()).toEqual(["own frame", "back again"]);
});

test.each(["null", "file://"])("under the origin %s only that document is told", async (origin) => {
  const { stores, greet, recipients } = start(async () => ({ origin, link: "top" }));
  await greet("frame", { origin, isTop: false });
  await greet("top", { origin });
  await stores.settings.addLiteral(TEXT);
  await greet("next", { origin });
  expect(recipients()).toEqual(["top"]);
});

test.each([
  ["has no answer", async () => null],
  ["fails", () => Promise.reject(new Error("no background"))],
])("when the browser %s, only the panel redacts, and says so", async (_, identifyPage) => {
  const { stores, greet, say, recipients, messages } = start(identifyPage);
  await greet("l", {});
  await stores.settings.addLiteral(TEXT);
  await say({
    ...{ type: "records", source: "l", first: 1, oldest: 1, origins: [{ name: "a", level: 20 }] },
    entries: [{ origin: 0, time: 1, message: `said ${TEXT}` }],
  });
  expect(recipients()).toEqual([]);
  expect(messages()).toEqual([expect.stringMatching(/^said \[redacted/)]);
  expect(stores.notices.current.text).toContain("only this panel");
});

test("a text that is forgotten before the browser answers is never sent", async () => {
  const { stores, greet, recipients } = start(async () => ({ origin: ORIGIN, link: "l" }));
  await greet("l", {});
  const adding = stores.settings.addLiteral(TEXT);
  stores.settings.setLiterals([]);
  await adding;
  expect(recipients()).toEqual([]);
});
