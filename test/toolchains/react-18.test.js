import { expect, onTestFinished, test } from "vitest";
import { launch } from "../../scripts/browsers/launch.js";
import { serveFiles } from "./support/checkout.js";
import { useProject } from "./support/project.js";

const project = useProject("react-18");

test.each(["chromium", "firefox"])(
  "in %s, each failure that React 18 reports several times is one record",
  async (name) => {
    const { tab, close } = await launch(name);
    onTestFinished(close);
    await tab.goto(await serveFiles(project));
    await expect
      .poll(() => tab.inPage(() => window.result))
      .toEqual({
        logged: "render strict boundary boundary left right effect click click".split(" "),
        reports: 21,
      });
  },
);
