// Which documents are told a secret text that is typed in the panel.
import { expect, test } from "vitest";
import { random } from "../unit/corpus/random.js";
import { labelled } from "./support/panel.js";
import { inBothBrowsers } from "./support/session.js";
import { crossSite } from "./support/site.js";

const SECRET = random("typed in the panel").word(8);
const KEY = "badge";

inBothBrowsers("a secret text", (s) => {
  /**
   * Documents with the library that report their commands to the server. A key goes to every
   * document, so one that has the key, which is added last, would have had the text as well.
   */
  function useDocuments() {
    const heard = new Map();
    const report = s.site.route((request, response) => {
      const query = new URL(request.url, s.site.origin).searchParams;
      heard.set(query.get("name"), (heard.get(query.get("name")) ?? "") + query.get("command"));
      response.end();
    });
    const page = (name, { body = "", headers } = {}) =>
      s.site.html(
        `<script>
          addEventListener("logtree:to-page", ({ detail }) => {
            const query = new URLSearchParams({ name: "${name}", command: detail });
            if (detail.includes('"settings"')) fetch("${report}?" + query, { mode: "no-cors" });
          });
          window.origin = "${crossSite(s.site.origin)}";
        </script><script src="/lib/logtree.min.js"></script>${body}`,
        headers,
      );
    const hasHeard = (name, text) => heard.get(name)?.includes(text) ?? false;
    let keys = 0;
    async function expectTold(told, untold) {
      for (const name of told) await expect.poll(() => hasHeard(name, SECRET)).toBe(true);
      const key = `${KEY}${++keys}`;
      await add("Key to redact", key);
      for (const name of untold) await expect.poll(() => hasHeard(name, key)).toBe(true);
      expect(untold.filter((name) => hasHeard(name, SECRET))).toEqual([]);
    }
    return { page, expectTold };
  }

  async function add(label, text) {
    await s.panel.show("Redaction");
    await s.panel.set(labelled(label), text);
    await s.panel.click(labelled(`Add: ${label}`));
  }

  async function addSecret(recipient) {
    await add("Secret text to redact", SECRET);
    await expect.poll(s.panel.text).toContain(`secret text 1 for ${recipient}`);
  }

  const frame = (url, attributes = "") => `<iframe src="${url}" ${attributes}></iframe>`;

  test("goes to the top's origin when the top has no library and a cross-site frame came first", async () => {
    const { page, expectTold } = useDocuments();
    const claim = `<script>window.origin = "${crossSite(s.site.origin)}"</script>`;
    await s.inspect(s.site.html(claim + frame(crossSite(page("foreign")))));
    await expect.poll(s.panel.sources).toHaveLength(1);
    await addSecret(s.site.origin);
    await s.tab.inPage(
      (html) => document.body.insertAdjacentHTML("beforeend", html),
      frame(page("own")) + frame(page("sandboxed"), 'sandbox="allow-scripts"'),
    );
    await expectTold(["own"], ["foreign", "sandboxed"]);
  });

  test("does not follow the tab to another origin, and is there again on its return", async () => {
    const { page, expectTold } = useDocuments();
    await s.inspect(page("first"));
    await addSecret(s.site.origin);
    await expectTold(["first"], []);
    await s.tab.goto(crossSite(page("elsewhere", { body: frame(page("embedded")) })));
    await expectTold([], ["elsewhere", "embedded"]);
    await s.tab.goto(page("returned", { body: frame(page("inner")) }));
    await expectTold(["returned", "inner"], []);
  });

  test("typed after a navigation, goes to the new origin and not to the old", async () => {
    const { page, expectTold } = useDocuments();
    await s.inspect(page("first"));
    await expect.poll(s.panel.sources).toEqual(["top"]);
    await s.tab.goto(crossSite(s.site.html(frame(page("old")) + frame(crossSite(page("new"))))));
    await addSecret(crossSite(s.site.origin));
    await expectTold(["new"], ["old"]);
  });

  test("under an opaque origin, goes to that one document", async () => {
    const { page, expectTold } = useDocuments();
    const headers = { "content-security-policy": "sandbox allow-scripts" };
    await s.inspect(page("opaque", { headers, body: frame(crossSite(page("inner"))) }));
    await addSecret("this page load only");
    await expectTold(["opaque"], ["inner"]);
    await s.tab.goto(crossSite(page("another", { headers })));
    await expectTold([], ["another"]);
  });
});
