import { captureLogs } from "logtree/testing";
import { expect, test } from "vitest";
import { checkOut } from "./checkout.js";

test("paying is logged in its scope, without the password", async () => {
  const logs = captureLogs();
  await checkOut(String(Math.random()));
  logs.restore();
  expect(logs.records).toMatchObject([
    { message: "paid", extra: { password: "[redacted]" }, scope: { name: "checkout" } },
  ]);
});
