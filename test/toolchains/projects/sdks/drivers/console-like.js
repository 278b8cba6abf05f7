import { collect, report } from "./support.js";

collect();
globalThis.self = globalThis;
const { player } = await import("../built/console-like.js");
player.destroy();
report();
