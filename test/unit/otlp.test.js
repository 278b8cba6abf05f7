import { ROOT_CONTEXT, trace } from "@opentelemetry/api";
import { JsonLogsSerializer } from "@opentelemetry/otlp-transformer";
import { resourceFromAttributes } from "@opentelemetry/resources";
import { LoggerProvider } from "@opentelemetry/sdk-logs";
import { expect, test, vi } from "vitest";
import { flush, getLogger, makeRecord } from "../../page-lib/index.js";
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

async function sentFor(...args) {
  const fetch = vi.fn(async () => new Response("{}"));
  vi.stubGlobal("fetch", fetch);
  getLogger().addHandler(new OtlpHandler({ url: "http://localhost/v1/logs" }));
  getLogger("shop").error(...args);
  await flush();
  const [record] = JSON.parse(await fetch.mock.calls[0][1].body.text()).resourceLogs[0].scopeLogs[0]
    .logRecords;
  const attributes = Object.fromEntries(record.attributes.map(({ key, value }) => [key, value]));
  return { ...record, attributes };
}

test.each([
  [NaN, { doubleValue: "NaN" }],
  [-Infinity, { doubleValue: "-Infinity" }],
  [7n, { intValue: "7" }],
  [-(2n ** 63n), { intValue: "-9223372036854775808" }],
  [2n ** 70n, { stringValue: "1180591620717411303424" }],
  [new Set([Infinity]), { arrayValue: { values: [{ doubleValue: "Infinity" }] } }],
  [new Map([["n", 1n]]), { kvlistValue: { values: [{ key: "n", value: { intValue: "1" } }] } }],
  [new Date(0), { stringValue: "1970-01-01T00:00:00.000Z" }],
])("%s is the AnyValue %j", async (value, expected) => {
  expect((await sentFor("m", { value })).attributes.value).toEqual(expected);
});

test("a toJSON on every array does not garble the payload", async () => {
  Object.defineProperty(Array.prototype, "toJSON", { value: () => "garbled", configurable: true });
  const sent = await sentFor("m", { list: [1] }).finally(() => delete Array.prototype.toJSON);
  expect(sent.attributes.list).toEqual({ arrayValue: { values: [{ intValue: "1" }] } });
});

test("half of a surrogate pair is replaced, in keys too", async () => {
  const half = "Hi 😀".slice(0, 4);
  const { body, attributes } = await sentFor(half, { [half]: "😀 \\ud83d" });
  expect(body).toEqual({ stringValue: "Hi \ufffd" });
  expect(attributes).toEqual({ "Hi \ufffd": { stringValue: "😀 \\ud83d" } });
});

test("an error's type is its name, or its class if it has set none", async () => {
  class PaymentError extends Error {}
  const { attributes } = await sentFor("failed", new PaymentError("declined"));
  expect(attributes["exception.type"]).toEqual({ stringValue: "PaymentError" });
});

test("a location has its column, without which a minified place is useless", async () => {
  const fetch = vi.fn(async () => new Response("{}"));
  vi.stubGlobal("fetch", fetch);
  const handler = new OtlpHandler({ url: "http://localhost/v1/logs" });
  handler.needsLocation = true;
  handler.emit(makeRecord({ location: { file: "app.js", line: 1, column: 48_213 } }));
  await handler.close();
  expect(await fetch.mock.calls[0][1].body.text()).toContain(
    '{"key":"code.column.number","value":{"intValue":"48213"}}',
  );
});
