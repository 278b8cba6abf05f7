import { basicConfig, captureErrors, getLogger } from "logtree";
import { FileHandler } from "logtree/files";

basicConfig({ level: "info" });
captureErrors();
getLogger("vendor").setLevel("warning");
getLogger("shop.checkout").addHandler(
  new FileHandler({ filename: "orders.log", maxBytes: 100_000 }),
);
getLogger("app").debug("starting");
