const log = window.logtree.getLogger("shop.Checkout");

document.querySelector("button").onclick = () =>
  window.logtree.scope("checkout", { level: "debug" }, async (s) => {
    await new Promise((done) => setTimeout(done));
    s.run(() => log.debug("paid", { password: crypto.randomUUID() }));
  });
