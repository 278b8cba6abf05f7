import { getLogger, scope } from "logtree";
import { latency } from "../shop/db.js";

const CITIES = ["Ghent", "Porto", "Tartu", "Graz", "Lyon"];
const PLANTS = ["fern-01", "moss-04", "ivy-02", "fig-07"];

let lastShipment = 70_000;

function describeShipment(id) {
  return {
    customer: {
      id: 400 + (id % 7),
      loyalty: { tier: id % 3 ? "seedling" : "evergreen", points: (id * 37) % 900 },
      address: { city: CITIES[id % CITIES.length], access: { floor: id % 5, lift: id % 2 === 0 } },
    },
    parcels: PLANTS.slice(id % 2).map((sku, index) => ({
      sku,
      quantity: 1 + ((id + index) % 3),
      grams: 450 * (index + 1),
      care: { upright: true, minCelsius: 4 + index },
    })),
  };
}

async function askCarrier() {
  await latency();
  throw Object.assign(new Error("connection reset by the carrier"), { code: "ECONNRESET" });
}

async function buyLabel(id) {
  await latency();
  if (id % 9) return;
  try {
    await askCarrier();
  } catch (cause) {
    throw Object.assign(new Error("no rate after 3 attempts", { cause }), { status: 502 });
  }
}

/** Several of these overlap, and one in nine fails with two causes. */
export function ship() {
  const log = getLogger("platform.fulfilment.shipping-estimates.carrier-rates.api-client");
  const shipmentId = ++lastShipment;
  return scope("shipment", { fields: { shipmentId } }, async () => {
    log.info("packing", describeShipment(shipmentId));
    await latency();
    try {
      await buyLabel(shipmentId);
      log.info("label printed");
    } catch (cause) {
      log.error("not shipped", new Error(`Shipment ${shipmentId} has no label.`, { cause }));
    }
  });
}
