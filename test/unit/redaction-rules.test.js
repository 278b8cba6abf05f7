// Every rule's example, through the real scanner: a new row is tested by being there.
import webhooks from "@octokit/webhooks-examples";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { isSensitive } from "../../shared/redaction/kinds.js";
import { judgeName } from "../../shared/redaction/names.js";
import { defaultPolicy } from "../../shared/redaction/policy.js";
import { EXCEPTIONS } from "../../shared/redaction/rules/exceptions.js";
import { FORM_RULES } from "../../shared/redaction/rules/forms.js";
import { NAME_RULES } from "../../shared/redaction/rules/names.js";
import { SEPARATOR_STARTS, SEPARATORS } from "../../shared/redaction/rules/separators.js";
import { TOKEN_RULES } from "../../shared/redaction/rules/tokens.js";
import { makeScanner } from "../../shared/redaction/scanner.js";
import { listOf } from "../../shared/redaction/words.js";
import { DIGITS, luhn, random, UPPER } from "./corpus/random.js";
import { recordOf } from "./support.js";

const r = random("rules");
const MAKERS = { "": r.alnum, hex: r.hex, caps: (length) => r.from(UPPER + DIGITS, length) };
const generate = (example) =>
  example
    .replace("<card>", luhn(r, "4", 16))
    .replace(/<(\d+) ?(\w*)>/g, (_, length, kind) => MAKERS[kind](Number(length)));

test.each(TOKEN_RULES)("the token $name, after each of $starts", ({ name, starts, example }) => {
  for (const start of listOf(starts))
    expect(recordOf(`got ${start}${generate(example)} back`).message).toBe(
      `got [redacted:${name}] back`,
    );
});

test.each(FORM_RULES)("the form $name in $example", ({ name, example }) => {
  const text = generate(example);
  expect(recordOf(text.replace(/[{}]/g, "")).message).toBe(
    text.replace(/{.*}/, `[redacted:${name}]`),
  );
});

test.each(EXCEPTIONS)("the exception for $source is needed, and is enough", (row) => {
  const fields = JSON.parse(generate(row.example));
  expect(recordOf("m", fields).extra).toEqual(fields);
  const at = EXCEPTIONS.indexOf(row);
  EXCEPTIONS.splice(at, 1);
  onTestFinished(() => void EXCEPTIONS.splice(at, 0, row));
  expect(recordOf("m", fields).extra).not.toEqual(fields);
});

test.each(SEPARATORS)("the separator in $example", ({ example, pattern }) => {
  const text = example.replace("…", `a1B2${r.alnum(28)}`);
  const end = (pattern.lastIndex = text.indexOf("token") + "token".length);
  expect([pattern.test(text), SEPARATOR_STARTS.includes(text[end])]).toEqual([true, true]);
  expect(recordOf(text).message).toBe(example.replace("…", "[redacted]"));
});

test.each(NAME_RULES)(
  "the names like $example",
  ({ kind, example, whole = "", words = "", endings = "" }) => {
    expect(judgeName(example, defaultPolicy())).toBe(kind);
    const value = `a1B2${r.alnum(28)}`;
    const spellings = listOf(`${whole} ${words} ${endings}`).flatMap((entry) => [
      entry,
      entry.replaceAll("-", "_").toUpperCase(),
      entry.replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
    ]);
    const hiddenInText = spellings.filter(
      (name) => !recordOf(`${name}=${value}`).message.includes(value),
    );
    expect(hiddenInText).toEqual(isSensitive(kind) ? spellings : []);
  },
);

test("the scanner finds every start, in either case, and nothing else", () => {
  const word = (maxLength) =>
    fc.string({ unit: fc.constantFrom(..."abAB-é"), minLength: 1, maxLength });
  fc.assert(
    fc.property(fc.array(word(4), { minLength: 1 }), word(30), (starts, text) => {
      const scan = makeScanner(starts.map((start, row) => ({ text: start, row })));
      const expected = starts.flatMap((start, row) =>
        [...text].flatMap((_, at) =>
          text.toLowerCase().startsWith(start.toLowerCase(), at) ? `${at} ${row}` : [],
        ),
      );
      expect((scan(text) ?? []).map(({ at, row }) => `${at} ${row}`).sort()).toEqual(
        expected.sort(),
      );
    }),
  );
});

test("GitHub's published webhooks stay whole, but for the signed download links", () => {
  const changes = (before, after, key) =>
    before && typeof before === "object" && after && typeof after === "object"
      ? Object.keys(before).flatMap((each) => changes(before[each], after[each], each))
      : before === after
        ? []
        : [key];
  const payloads = webhooks.flatMap(({ examples }) => examples);
  const changed = payloads.flatMap((payload) => changes(payload, recordOf("m", payload).extra));
  expect(payloads.length).toBeGreaterThan(300);
  expect([...new Set(changed)]).toEqual(["download_url"]);
});
