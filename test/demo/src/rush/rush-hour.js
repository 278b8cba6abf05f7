import { chatter } from "./noise.js";
import { startServices } from "./services.js";
import { ship } from "./shipments.js";

const TICK_MS = 50;
const LINES_PER_TICK = 10;
const TICKS_PER_WAVE = 30;

let timer;

/** Starts or stops 200 records a second. Returns whether they are now running. */
export function toggleRushHour() {
  if (timer) {
    timer = clearInterval(timer);
    return false;
  }
  const loggers = startServices();
  let ticks = 0;
  timer = setInterval(() => {
    for (let line = 0; line < LINES_PER_TICK; line++) chatter(loggers);
    if (ticks++ % TICKS_PER_WAVE === 0) void Promise.all([ship(), ship(), ship()]);
  }, TICK_MS);
  return true;
}
