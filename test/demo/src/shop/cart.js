import { getLogger } from "logtree";
import { query } from "./db.js";

const log = getLogger(import.meta);

export const cart = new Map();

export async function addToCart({ sku, name }) {
  cart.set(sku, (cart.get(sku) ?? 0) + 1);
  log.debug("cart changed", { cart });
  await query("UPDATE carts SET items = ?", sku);
  log.info("added %s x%d", sku, cart.get(sku));
  return `${name} is in your cart.`;
}
