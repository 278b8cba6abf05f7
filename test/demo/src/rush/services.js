// The rest of a large app: about two hundred loggers, most of which have little to say.
import { getLogger, NullHandler } from "logtree";

const AREAS = {
  "storefront.product-listing": ["infinite-scroll", "facet-navigation", "image-preloader"],
  "storefront.recommendations": ["recently-viewed", "bought-together", "seasonal-picks"],
  "fulfilment.warehouse-inventory": ["reservations", "stock-level-sync", "back-orders"],
  "fulfilment.shipping-estimates": ["carrier-rates", "delivery-windows", "address-validation"],
  "customer-account.loyalty": ["points-ledger", "voucher-redemption", "tier-upgrades"],
  "infrastructure.realtime": ["socket-connection", "presence-channel", "price-updates"],
  "infrastructure.offline-support": ["background-sync", "asset-precache", "quota-monitor"],
  "experiments.feature-flags": ["assignment", "exposure-tracking", "remote-refresh"],
};
const PARTS = ["api-client", "cache", "state-machine", "scheduler", "view", "metrics", "retries"];

/** Its records are for the panel. In the console they would bury the shop's. */
export function startServices() {
  const platform = getLogger("platform");
  platform.setLevel("debug");
  platform.propagate = false;
  if (!platform.handlers.length) platform.addHandler(new NullHandler());
  return Object.entries(AREAS).flatMap(([area, features]) =>
    features.flatMap((feature) =>
      PARTS.map((part) => platform.getChild(`${area}.${feature}.${part}`)),
    ),
  );
}
