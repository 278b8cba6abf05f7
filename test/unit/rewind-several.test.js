// More than one rewind() at a time.
import { expect, test } from "vitest";
import { getLogger, rewind, scope } from "../../page-lib/index.js";
import { collect } from "./support.js";

const [cart, db] = [getLogger("shop.cart"), getLogger("shop.db")];

test("ending one leaves the other keeping", () => {
  const collector = collect();
  const first = rewind("shop.cart");
  rewind("shop");
  first.end();
  cart.debug("step");
  cart.error("failed");
  expect(collector.messages).toEqual(["step", "failed"]);
});

test("each keeps only its own levels, and is brought out by its own flushLevel", () => {
  const collector = collect();
  rewind("shop", { level: "info", flushLevel: "warning" });
  rewind("shop", { level: "debug", flushLevel: "critical" });
  cart.debug("debug");
  cart.info("info");
  cart.warning("warning");
  expect(collector.messages).toEqual(["info", "warning"]);
  cart.critical("critical");
  expect(collector.messages.slice(2)).toEqual(["debug", "critical"]);
});

test("their trails come as one, in the order of logging", () => {
  const collector = collect();
  rewind("shop.cart", { capacity: 5 });
  rewind("shop");
  db.debug("first");
  cart.debug("second");
  db.debug("third");
  cart.error("failed");
  expect(collector.messages).toEqual(["first", "second", "third", "failed"]);
});

test("a logger's filter sees a rewound call once, however many handlers take it", () => {
  const collectors = [collect(), collect("shop")];
  const seen = [];
  cart.addFilter(({ message }) => seen.push(message) > 0);
  rewind();
  cart.debug("step");
  cart.error("failed");
  expect(seen.toSorted()).toEqual(["failed", "step"]);
  for (const { messages } of collectors) expect(messages).toEqual(["step", "failed"]);
});

test("a rewound record names its innermost scope", () => {
  const collector = collect();
  rewind();
  scope("order", () => {
    scope("payment", () => scope("card", () => cart.debug("step")));
    cart.error("failed");
  });
  expect(collector.records[0].scope.name).toBe("card");
});
