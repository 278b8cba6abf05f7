const crypto = require("node:crypto");
const { getLogger, JsonFormatter, scope, StreamHandler } = require("logtree");

// Node before 20.16 has no other way to offer it.
globalThis.AsyncLocalStorage ??= require("node:async_hooks").AsyncLocalStorage;

getLogger().addHandler(new StreamHandler(process.stdout, { formatter: new JsonFormatter() }));
scope("checkout", { level: "debug" }, async () => {
  await new Promise((done) => setTimeout(done));
  getLogger("shop").debug("paid", { password: crypto.randomUUID() });
});
