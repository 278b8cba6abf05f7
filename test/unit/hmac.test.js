import { createHmac } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { hmacSha256 } from "../../extension/content/hmac.js";

const expectAsNode = (key, text) =>
  expect(hmacSha256(key, text)).toBe(createHmac("sha256", key).update(text).digest("hex"));

test("the stash's signature is Node's HMAC-SHA-256, at every length around a block's end", () => {
  for (let length = 0; length < 200; length++) expectAsNode("k".repeat(length), "t".repeat(length));
});

test("the stash's signature is Node's HMAC-SHA-256 for any text", () => {
  const text = fc.string({ unit: "binary", maxLength: 100, size: "max" });
  fc.assert(
    fc.property(text, text, (key, message) => void expectAsNode(key, message)),
    { seed: 1 },
  );
});
