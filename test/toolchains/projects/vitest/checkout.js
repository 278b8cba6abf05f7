import { getLogger, scope } from "logtree";

export const checkOut = (password) =>
  scope("checkout", async () => {
    await new Promise((done) => setTimeout(done));
    getLogger("shop").debug("paid", { password });
  });
