import { ROOT_CONTEXT, trace } from "@opentelemetry/api";
import { JsonLogsSerializer } from "@opentelemetry/otlp-transformer";
import { resourceFromAttributes } from "@opentelemetry/resources";
import { LoggerProvider } from "@opentelemetry/sdk-logs";
import { expect, test, vi } from "vitest";
import { flush, getLogger } from "../../page-lib/index.js";
import { HttpHandler, OtlpHandler } from "../../page-lib/remote/index.js";
import "./support.js";

const time = 1_767_323_045_678;
const resource = { "service.name": "shop", "service.version": "1.2" };
const span = { traceId: "0af7".repeat(8), spanId: "b7ad".repeat(4), traceFlags: 1 };
const fields = {
  text: "x",
  whole: 3,
  part: 0.5,
  flag: true,
  list: [1, "a"],
  nested: { a: { b: 1 } },
};
const CALLS = Object.entries({
  trace: 1,
  debug: 5,
  info: 9,
  warning: 13,
  error: 17,
  critical: 21,
}).map(([method, severityNumber], index) => ({
  method,
  severityNumber,
  logger: index % 2 ? "shop.db" : "shop.cart",
}));

/** The specification allows defaults to be left out, and integers as numbers or as text. */
const normalise = (json) =>
  JSON.parse(json, (key, value) =>
    key === "droppedAttributesCount" ? undefined : key === "intValue" ? String(value) : value,
  );

test("the payload is what the OpenTelemetry SDK makes of the same records", async () => {
  const emitted = [];
  const processors = [{ onEmit: (record) => emitted.push(record), forceFlush() {}, shutdown() {} }];
  const provider = new LoggerProvider({ resource: resourceFromAttributes(resource), processors });
  const fetch = vi.fn(async () => new Response("{}"));
  vi.stubGlobal("fetch", fetch);
  vi.spyOn(Date, "now").mockReturnValue(time);
  getLogger().setLevel("trace");
  getLogger().addHandler(
    new OtlpHandler({ url: "http://localhost/v1/logs", resource, traceContext: () => span }),
  );

  for (const { method, severityNumber, logger } of CALLS) {
    getLogger(logger)[method]("paid", fields);
    provider.getLogger(logger).emit({
      ...{
        timestamp: time,
        observedTimestamp: time,
        severityNumber,
        severityText: method.toUpperCase(),
      },
      ...{ body: "paid", attributes: fields, context: trace.setSpanContext(ROOT_CONTEXT, span) },
    });
  }
  await flush();
  const theirs = new TextDecoder().decode(JsonLogsSerializer.serializeRequest(emitted));
  expect(normalise(await fetch.mock.calls[0][1].body.text())).toEqual(normalise(theirs));
});

test.each([{}, { url: "" }, { url: "javascript:1" }])(
  "there is no default endpoint: %j is refused",
  (options) => {
    for (const Remote of [HttpHandler, OtlpHandler])
      expect(() => new Remote(options)).toThrow("url of your collector");
  },
);
