"use client";
import { getLogger, scope } from "logtree";

const log = getLogger(import.meta);

export const Checkout = () => (
  <button type="button" onClick={pay}>
    Pay
  </button>
);

function pay() {
  return scope("checkout", { level: "debug" }, async () => {
    await new Promise((done) => setTimeout(done));
    log.debug("paid", { password: crypto.randomUUID() });
  });
}
