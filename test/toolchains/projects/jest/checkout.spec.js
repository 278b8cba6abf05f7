const { captureLogs } = require("logtree/testing");
const { checkOut } = require("./checkout.js");

test("paying is logged in its scope, without the password", async () => {
  const logs = captureLogs();
  await checkOut(String(Math.random()));
  logs.restore();
  expect(logs.records).toMatchObject([
    { message: "paid", extra: { password: "[redacted]" }, scope: { name: "checkout" } },
  ]);
});

test("the other entries load", () => {
  const { configure } = require("logtree/config");
  const { FileHandler } = require("logtree/files");
  const { HttpHandler } = require("logtree/remote");
  expect([configure, FileHandler, HttpHandler]).toEqual(Array(3).fill(expect.any(Function)));
});
