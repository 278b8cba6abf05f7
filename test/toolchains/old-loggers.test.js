import { expect, test } from "vitest";
import { useProject } from "./support/project.js";

const project = useProject("old-loggers");
const linesOf = async (script, version) =>
  (await project.run("node", `${script}.js`, `${script}-${version}`)).trim().split("\n");

test.each(["oldest", "newest"])("the %s supported debug is captured", async (version) => {
  expect(await linesOf("debug", version)).toEqual([
    'early: GOT {"password":"[redacted]"}',
    "app.db: boom (TypeError)",
  ]);
});

test.each(["oldest", "newest"])("the %s supported loglevel is captured", async (version) => {
  expect(await linesOf("loglevel", version)).toEqual([
    "plugin undone",
    "loglevel.early: password: [redacted]",
    "loglevel.late: plugin own level",
    "loglevel: plugin root",
  ]);
});
