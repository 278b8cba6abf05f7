// Only type-checked: a logger fits where these are asked for.
import type { DiagLogger } from "@opentelemetry/api";
import Fastify from "fastify";
import { getLogger } from "logtree";
import type { BaseLogger } from "pino";

const log = getLogger("sdk");

log satisfies BaseLogger;
log satisfies DiagLogger;
log satisfies Pick<Console, "trace" | "debug" | "log" | "info" | "warn" | "error">;
log.level satisfies number;

Fastify({ loggerInstance: log }).register(async (app) => app.log.info({ id: 1 }, "ready"));
