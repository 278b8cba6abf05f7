// A logger that CommonJS code made fits the ES modules' types.
import { override } from "logtree";
import { handlers, log } from "./server.js";

override(log, { handler: handlers[2] }).end();
