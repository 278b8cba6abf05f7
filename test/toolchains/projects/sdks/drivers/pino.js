import { logger } from "../built/pino.js";
import { collect, PASSWORD, report } from "./support.js";

collect();
logger.trace("fine print");
logger.child({ id: 7 }).warn({ password: PASSWORD }, "no %s", "eth0");
logger.fatal({ port: 80 });
report();
