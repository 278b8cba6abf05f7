import { expect, test } from "vitest";
import { ClefFormatter, JsonFormatter } from "../../page-lib/index.js";
import { recordOf } from "./support.js";

const formatter = new ClefFormatter();
const eventOf = (...args) => JSON.parse(formatter.format(recordOf(...args)));
const [traceId, spanId] = ["0af7".repeat(8), "b7ad".repeat(4)];

test.each([
  { traceId, spanId },
  { trace_id: traceId.toUpperCase(), span_id: spanId },
  { traceparent: `00-${traceId}-${spanId}-01` },
])("the trace in %j becomes @tr and @sp", (fields) => {
  expect(eventOf("paid", fields)).toMatchObject({ "@tr": traceId, "@sp": spanId });
});

test("an id that is not W3C's stays a plain field", () => {
  const event = eventOf("paid", { traceId: "checkout-7", spanId });
  expect(Object.keys(event)).toEqual(["@t", "@m", "@l", "SourceContext", "traceId", "spanId"]);
});

test("a toJSON on every array does not garble the event", () => {
  Object.defineProperty(Array.prototype, "toJSON", { value: () => "garbled", configurable: true });
  let event;
  try {
    event = eventOf("m", { list: [1, [2]] });
  } finally {
    delete Array.prototype.toJSON;
  }
  expect(event.list).toEqual([1, [2]]);
});

test.each([formatter, new JsonFormatter()])("%o writes well-formed text", (each) => {
  const record = recordOf("a\ud83d \\\ude00 😀 \\ud83d");
  const line = JSON.parse(each.format(record));
  expect(line["@m"] ?? line.message).toBe("a\ufffd \\\ufffd 😀 \\ud83d");
});

test.each([
  [["added %s x%d", "A-1", 2], { "@mt": "added {0} x{1}", 0: "A-1", 1: 2, "@m": "added A-1 x2" }],
  [["%(user)s paid", { user: "kim" }], { "@mt": "{user} paid", user: "kim" }],
  [[{ id: 1 }, "{%s} is 5%%", "x"], { "@mt": "{{{0}}} is 5%", 0: "x" }],
  [["password: %s", "hunter2222"], { "@mt": "password: {0}", 0: "[redacted]" }],
])("%j has a template", (args, expected) => {
  expect(eventOf(...args)).toMatchObject(expected);
});

test("a secret in the format string is in no template", () => {
  const line = formatter.format(recordOf(`password=${"hunter"}2222 for %s`, "kim"));
  expect(line).toContain("kim");
  expect(line).not.toContain("hunter");
});
