// Replays what CPython did with configurations. To record others: test/fixtures/cpython/record_configs.py.
import { written } from "./config-support.js";
import { readFileSync } from "node:fs";
import * as jsYaml from "js-yaml";
import { expect, test } from "vitest";
import * as yaml from "yaml";
import { configure, fileConfig } from "../../page-lib/config/index.js";
import { parseLiteral } from "../../page-lib/config/ini/literal.js";
import { external } from "../../page-lib/config/references.js";
import { rolloverOf } from "../../page-lib/config/rollover.js";
import { getLogger, setFallbackHandler } from "../../page-lib/index.js";

const { configs, defaults, calls, literals, rollovers } = JSON.parse(
  readFileSync(
    process.env.CONFIGS ?? new URL("../fixtures/cpython/configs.json", import.meta.url),
    "utf8",
  ),
);

function outputsOf(load) {
  const outputs = {};
  const add = (name, text) => void (outputs[name] = (outputs[name] ?? "") + text);
  const stream = (name) => ({ write: (text) => add(name, text) });
  setFallbackHandler(null);
  load({ "sys.stdout": stream("stdout"), "sys.stderr": stream("stderr") });
  calls.forEach(([name, level], number) => getLogger(name).log(level, `m${number}`));
  for (const { name, text } of written.splice(0)) add(name, text);
  return outputs;
}

const numbered = (kind) => configs.filter((each) => each[kind]).map((each, index) => [index, each]);

test.each(numbered("ini"))("INI file %i routes and prints as in CPython", (_, { ini, outputs }) => {
  expect(
    outputsOf((classes) => fileConfig(ini, { defaults, classes })),
    ini,
  ).toEqual(outputs);
});

test.each(numbered("dictionary"))(
  "dictionary %i does, and as YAML too",
  (_, { dictionary, outputs }) => {
    const text = yaml.stringify(dictionary, { falseStr: "no", trueStr: "yes" });
    for (const config of [dictionary, yaml.parse(text), jsYaml.load(text)])
      expect(
        outputsOf((classes) => configure(config, { classes })),
        text,
      ).toEqual(outputs);
  },
);

test("literals have CPython's values", () => {
  // Python has no negative zero among whole numbers, and its `%` rounds otherwise.
  const rounded = (value) =>
    JSON.stringify(value, (_, item) => (typeof item === "number" ? +item.toPrecision(8) : item));
  for (const { source, value, fails } of literals) {
    const parse = () => parseLiteral(source, (name) => external(name, {}));
    if (fails) expect(parse, source).toThrow("no usable number");
    else expect(rounded(parse()), source).toBe(rounded(value));
  }
});

test("files roll over when CPython's do", () => {
  for (const { timing, started, ends } of rollovers)
    expect(rolloverOf(timing)(started * 1000), JSON.stringify(timing)).toBe(ends * 1000);
});
