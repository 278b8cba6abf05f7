import { log as billing } from "@shop/billing";
import { log as cart } from "@shop/cart";
import { basicConfig, scope, StreamHandler } from "logtree";
import { excluded } from "./excluded.js";
import { getLogger } from "./logging.js";
import { optedOut } from "./opted-out.js";
import { pay } from "./pay.ts";

const print = (_, record) => console.log(`${record.name} ${record.scope?.name} ${record.message}`);
basicConfig({ level: "info", handlers: [new StreamHandler(print)] });
const log = getLogger(import.meta);

scope("checkout", async () => {
  await pay(cart.info);
  for await (const item of [1]) billing.info("item", item);
  await optedOut(log.info);
  await excluded(log.info);
  log.info("end");
});
