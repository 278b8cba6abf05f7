import { getLogger, scope } from "logtree";
import { cart } from "./cart.js";
import { latency, query } from "./db.js";

const log = getLogger(import.meta);
const payment = log.getChild("payment");

let lastOrder = 1040;

async function charge(orderId) {
  payment.debug("contacting the gateway");
  await latency();
  payment.warning("gateway is slow, retrying", { attempt: 2 });
  await latency();
  const cause = Object.assign(new Error("gateway answered 503"), { status: 503 });
  throw new Error(`Could not charge order ${orderId}.`, { cause });
}

export function checkout() {
  const orderId = ++lastOrder;
  return scope("checkout", { fields: { orderId }, logger: log }, async () => {
    log.info("checkout started", { items: cart.size });
    await query("INSERT INTO orders VALUES (?)", orderId);
    await query("UPDATE stock SET reserved_by = ?", orderId);
    await charge(orderId);
  });
}
