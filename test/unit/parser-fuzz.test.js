import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ConfigError, configure } from "../../page-lib/config/index.js";
import { dumpTree, Formatter, makeRecord, reset, setLevels } from "../../page-lib/index.js";
import { mutationsOf } from "./panel-support.js";
import "./support.js";

const textOf = (...pieces) =>
  fc
    .array(
      fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...pieces) }, fc.string({ maxLength: 2 })),
    )
    .map((parts) => parts.join(""));

function thrownBy(task) {
  try {
    task();
  } catch (error) {
    return error;
  }
}

test("a format is refused when it is made, or formats any record", () => {
  const format = textOf(
    "%(",
    "{",
    "${",
    "n",
    "asctime",
    "message",
    ")",
    "}",
    ":",
    ".",
    "99",
    "0",
    "-",
    "^",
    ",",
    "d",
    "e",
    "g",
    "x",
    "s",
    "%",
    "%(n)",
    "{n:",
  );
  const record = fc
    .tuple(fc.oneof(fc.double(), fc.anything()), fc.nat())
    .map(([n, time]) => makeRecord({ extra: { n }, time }));
  fc.assert(
    fc.property(
      format,
      fc.constantFrom("%", "{", "$"),
      textOf("%H", "%-d", "%", ":"),
      record,
      (text, style, datefmt, given) => {
        let formatter;
        const error = thrownBy(() => (formatter = new Formatter({ format: text, style, datefmt })));
        expect(error ?? formatter.format(given)).toEqual(expect.any(error ? SyntaxError : String));
      },
    ),
    { numRuns: 2000 },
  );
});

test("a level spec applies, or is refused and changes nothing", () => {
  fc.assert(
    fc.property(textOf("debug", "10", "a", ".", "=", ",", " ", "__proto__"), (spec) => {
      reset();
      const before = dumpTree();
      const error = thrownBy(() => setLevels(spec));
      if (error)
        expect([error.message, dumpTree()]).toEqual([
          expect.stringMatching(/Unknown level|Put a comma/),
          before,
        ]);
    }),
  );
});

test("a configuration applies, or is refused with paths and changes nothing", () => {
  const sample = JSON.parse(
    readFileSync(new URL("../fixtures/logging-config.json", import.meta.url), "utf8"),
  );
  fc.assert(
    fc.property(mutationsOf(sample), (config) => {
      reset();
      configure(sample);
      const before = dumpTree();
      const error = thrownBy(() => configure(JSON.stringify(config)));
      if (error) expect([error, dumpTree()]).toEqual([expect.any(ConfigError), before]);
    }),
  );
});
