// Node's HTTP messages and sockets have no tag to know them by, and each leads to the whole server.
// They are known by their members, so that those of HTTP/2, Express and test doubles are too.
import { hasToJson, pick } from "../../shared/snapshot/host-objects.js";
import type { Bag } from "../../shared/values.js";

/** The main fields of a request, a response or a socket, if `value` is one. Never a body. */
export function fieldsOfHttpObject(value: Bag): Bag | undefined {
  if (!("pipe" in value) || hasToJson(value)) return undefined;
  // What a server gets, or a client gets back. Express keeps the whole path in `originalUrl`.
  if ("rawHeaders" in value)
    return pick(value, "method url originalUrl statusCode statusMessage headers");
  // What either of them sends. Reading `statusMessage` here would make HTTP/2 print a warning.
  if ("headersSent" in value && typeof value.getHeaders === "function")
    return { ...pick(value, "method host path statusCode"), headers: value.getHeaders() };
  if ("remoteAddress" in value) return pick(value, "remoteAddress remotePort destroyed");
  return undefined;
}
