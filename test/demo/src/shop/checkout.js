import { getLogger, scope } from "logtree";
import { cart } from "./cart.js";
import { latency, query } from "./db.js";
import { fakeSecrets } from "./secrets.js";

const log = getLogger(import.meta);
const payment = log.getChild("payment");

let lastOrder = 1040;

async function reserveStock(orderId) {
  await query("INSERT INTO orders VALUES (?)", orderId);
  await query("UPDATE stock SET reserved_by = ?", orderId);
}

async function askGateway() {
  payment.debug("contacting the gateway", { apiKey: fakeSecrets.apiKey });
  await latency();
  payment.warning("gateway is slow, retrying", { attempt: 2 });
  for (let waits = 0; waits < 8; waits++) await latency();
  payment.debug("gateway says: region eu-test is closed", { status: 503 });
  return 503;
}

export function checkout() {
  const orderId = ++lastOrder;
  return scope("checkout", { fields: { orderId }, logger: log }, async () => {
    log.info("checkout started", { items: cart.size });
    await scope("stock", () => reserveStock(orderId));
    const status = await scope("payment", askGateway);
    const cause = Object.assign(new Error(`gateway answered ${status}`), { status });
    throw new Error(`Could not charge order ${orderId}.`, { cause });
  });
}
