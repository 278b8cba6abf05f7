import "./logging.js";
import { getLogger } from "logtree";
import { toggleRushHour } from "./rush/rush-hour.js";
import { signIn } from "./shop/auth.js";
import { addToCart, cart } from "./shop/cart.js";
import { browse } from "./shop/catalog.js";
import { checkout } from "./shop/checkout.js";
import { startAnalytics, track } from "./vendor/analytics.js";

const log = getLogger("app");
const element = (id) => document.getElementById(id);

function onClick(button, action) {
  button.addEventListener("click", async () => {
    track("click", { target: button.textContent.trim() });
    element("status").textContent = await action().catch((error) => error.message);
    element("cart-size").textContent = cart.size;
  });
}

function productCard(product) {
  const card = document.createElement("li");
  const button = Object.assign(document.createElement("button"), { textContent: "Add" });
  card.append(`${product.name}, €${product.price}`, button);
  onClick(button, () => addToCart(product));
  return card;
}

onClick(element("login"), signIn);
onClick(element("checkout"), checkout);
onClick(element("browse"), async () => `${(await browse()).length} plants in stock.`);
onClick(element("rush"), async () => {
  const isOn = toggleRushHour();
  element("rush").ariaPressed = isOn;
  if (!isOn) return "The rush is over.";
  await Promise.allSettled([checkout(), browse(), checkout(), browse(), checkout()]);
  return "Three checkouts and two visitors ran at once. Press again to end the rush.";
});

async function openPanel() {
  const { mountPanel } = await import("logtree/panel");
  element("panel").hidden = false;
  mountPanel(element("panel"));
}
element("open-panel").addEventListener("click", openPanel);
if (new URLSearchParams(location.search).has("panel")) void openPanel();

startAnalytics();
const products = await browse();
element("products").append(...products.map(productCard));
log.info("shop is ready", { products: products.length });
