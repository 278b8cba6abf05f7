const { getLogger, scope } = require("logtree");

const checkOut = (password) =>
  scope("checkout", async () => {
    await new Promise((done) => setTimeout(done));
    getLogger("shop").debug("paid", { password });
  });

module.exports = { checkOut };
