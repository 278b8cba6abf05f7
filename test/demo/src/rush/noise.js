import { getLogger } from "logtree";

const between = (low, high) => low + Math.floor(Math.random() * (high - low));

/** One line of chatter. Half of it comes from a single logger, as it tends to. */
export function chatter(loggers) {
  const log = loggers[between(0, loggers.length)];
  const roll = Math.random();
  if (roll < 0.5) {
    const socket = getLogger("platform.infrastructure.realtime.socket-connection.scheduler");
    socket.debug("ping", { roundTripMs: between(8, 60) });
  } else if (roll < 0.75) {
    log.debug("cache %s", roll < 0.7 ? "hit" : "miss", { entry: `plants-${between(1, 40)}` });
  } else if (roll < 0.995) {
    log.info("GET /api/plants/%d", between(100, 999), { status: 200, ms: between(12, 240) });
  } else log.warning("slow response", { status: 200, ms: between(1500, 4000) });
}
