import { getLogger, scoped } from "logtree";
import { query } from "./db.js";

const log = getLogger(import.meta);
const search = log.getChild("search");

const PRODUCTS = [
  { sku: "fern-01", name: "Boston fern", price: 18 },
  { sku: "moss-04", name: "Cushion moss", price: 9 },
  { sku: "ivy-02", name: "English ivy", price: 12 },
  { sku: "fig-07", name: "Fiddle-leaf fig", price: 45 },
];

export const browse = scoped("browse")(async () => {
  search.debug("cache miss", { cacheKey: "products-page-1" });
  await query("SELECT * FROM products");
  await query("SELECT * FROM stock");
  log.info("listed %d products", PRODUCTS.length);
  return PRODUCTS;
});
