import { createServer } from "node:http";
import {
  createDefaultHttpClient,
  createEmptyPipeline,
  createPipelineRequest,
  logPolicy,
} from "@azure/core-rest-pipeline";
import { createClientLogger } from "@azure/logger";
import "../built/azure.js";
import { listen } from "./listen.js";
import { collect, PASSWORD, report } from "./support.js";

collect();
const server = createServer((_, response) => response.writeHead(204).end());
const pipeline = createEmptyPipeline();
pipeline.addPolicy(logPolicy());
await pipeline.sendRequest(
  createDefaultHttpClient(),
  createPipelineRequest({ url: `http://${await listen(server)}/`, allowInsecureConnection: true }),
);
server.closeAllConnections();
server.close();
createClientLogger("storage").verbose("retrying", { password: PASSWORD });
report();
