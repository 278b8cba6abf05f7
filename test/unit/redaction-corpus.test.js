import { expect, test } from "vitest";
import { benignCases, cases, MATERIAL, secretCases } from "./corpus/cases.js";
import { CODES_AND_CALLS } from "./corpus/codes-and-calls.js";
import { harmless, leaks } from "./corpus/sdk-payloads.js";
import { SECRET_LOOKALIKES } from "./corpus/secret-lookalikes.js";
import { LESS_COMMON_KINDS } from "./corpus/less-common-secret-kinds.js";
import { SERIALIZED_AND_NESTED_SHAPES } from "./corpus/serialized-and-nested-shapes.js";
import { NEAR_MISSES } from "./corpus/near-misses.js";
import { failuresIn } from "./corpus/score.js";
import { SDK_PAYLOAD_VARIANTS } from "./corpus/sdk-payload-variants.js";
import { UNLISTED_LEAKS } from "./corpus/unlisted-leaks.js";

const seeds = [1, 2, Number(process.env.SEED ?? 3)];
const everything = {
  ...MATERIAL,
  kinds: { ...MATERIAL.kinds, ...LESS_COMMON_KINDS },
  shapes: { ...MATERIAL.shapes, ...SERIALIZED_AND_NESTED_SHAPES },
  benign: SECRET_LOOKALIKES,
};

test.each(seeds)("nothing leaks, is lost or is damaged in the base corpus, seed %i", (seed) => {
  expect(failuresIn(cases(seed))).toEqual([]);
});

test.each(seeds)(
  "less common secrets are redacted in every shape, and lookalikes stay, seed %i",
  (seed) => {
    const more = [
      ...secretCases("more", seed, everything),
      ...benignCases("more", seed, everything),
    ];
    expect(failuresIn(more)).toEqual([]);
  },
);

test("secrets in the payloads of real SDKs and APIs are redacted, and the rest stays", () => {
  const asCase = ({ kind, secret = null, ...rest }) => ({ id: kind, secret, pieces: [], ...rest });
  expect(failuresIn([...leaks, ...harmless].map(asCase))).toEqual([]);
});

test("secrets in variants of those SDK payloads are redacted", () => {
  expect(failuresIn(SDK_PAYLOAD_VARIANTS)).toEqual([]);
});

test("a secret under an unlisted key is redacted if its object mentions a credential", () => {
  expect(failuresIn([...UNLISTED_LEAKS, ...NEAR_MISSES])).toEqual([]);
});

test("secrets in one-time codes, links and calls are redacted, and lookalikes stay", () => {
  expect(failuresIn(CODES_AND_CALLS)).toEqual([]);
});
