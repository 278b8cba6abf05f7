import { getLogger } from "logtree";

const log = getLogger(import.meta);
const pool = log.getChild("pool");

export const latency = () => new Promise((resolve) => setTimeout(resolve, 5 + Math.random() * 20));

export async function query(sql, ...values) {
  await latency();
  pool.debug("connection acquired");
  await latency();
  log.debug("%s", sql, { values });
}
