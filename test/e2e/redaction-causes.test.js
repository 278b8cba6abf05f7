import { expect, test } from "vitest";
import { random } from "../unit/corpus/random.js";
import { useChecks } from "./support/checks.js";
import { labelled } from "./support/panel.js";
import { inBothBrowsers } from "./support/session.js";

inBothBrowsers("the cause of a redaction", (s) => {
  const { seen, pasted, expectAxeClean } = useChecks(s);

  test("is named in the details, and the copied allow line brings the value back", async () => {
    const token = `ghp_${random("cause").word(40).slice(0, 36)}`;
    await s.inspect(
      s.site.page(`
        const { configureRedaction, registerSecret } = logtree;
        registerSecret("open sesame");
        window.save = (message) => getLogger("form").warning(message, {
          password: "hunter2",
          field: { type: "passwordPolicy/setPassword", data: "strict" },
          link: "https://example.com/?ref=${token}",
          note: "said open sesame",
        });
        save("first");`),
    );
    await s.panel.selectRecord("first");
    await expect
      .poll(() => s.panel.texts(`${labelled("Why it was redacted")} li`))
      .toEqual([
        expect.stringContaining("password: its key is a sensitive name"),
        expect.stringContaining("data: its context"),
        'link: its form matches the rule "github".',
        "note: it is a registered secret.",
      ]);
    await expectAxeClean();
    await s.panel.click(labelled("Copy the allow line for data"));
    const line = await pasted();
    expect(line).toBe('configureRedaction({ allow: ["data"] });');

    await s.tab.inPage(`() => { logtree.${line} save("second"); }`);
    await s.panel.selectRecord("second");
    await seen(labelled("Record details")).toContain('data: "strict"');
    expect(await s.panel.text()).not.toContain("hunter2");
  });
});
