import { describe, expect, test } from "vitest";
import { getLogger, redactionFilter, registerSecret } from "../../page-lib/index.js";
import { random } from "./corpus/random.js";
import { dump } from "./corpus/score.js";
import { collect, recordOf } from "./support.js";

const r = random("messages");

// The results with a Python conversion are CPython's.
test.each([
  [["user %r has %d items", "bob", 3], "user 'bob' has 3 items"],
  [["%r %r %r", "it's", "a\nb\\", 1.5], `"it's" 'a\\nb\\\\' 1.5`],
  [["%x %X %#x %04x %x", 255, 255, 255, 255, -255], "ff FF 0xff 00ff -ff"],
  [["%e %.2e %E", 12345.678, -0.00012, 1], "1.234568e+04 -1.20e-04 1.000000E+00"],
  [["%g %g %.3g %g", 0.00001, 100000, 1234.5, 1e6], "1e-05 100000 1.23e+03 1e+06"],
  [["%j and %j", { a: [1] }, "text"], '{"a":[1]} and "text"'],
  [["%cwarm%c %s", "color: red", "", "day"], "warm day"],
  [["%o %f", { a: 1 }, 1.5], '{"a":1} 1.5'],
  [["50%complete, 5%extra, 100% good", "ok"], "50%complete, 5%extra, 100% good ok"],
  [["GET /search?q=red%20shoes", 200], "GET /search?q=red%20shoes 200"],
  [["GET /a%2fb?ids%5b%5d=1&to=%2f", 200], "GET /a%2fb?ids%5b%5d=1&to=%2f 200"],
  [["GET /caf%c3%a9/%e2%82%ac/%d0%b0 %d", 200], "GET /caf%c3%a9/%e2%82%ac/%d0%b0 200"],
  [["GET /users/%s?q=a%20string", "ann"], "GET /users/ann?q=a%20string"],
  [["[%5d] %2d/%2d img/%03d.png", 1, 2, 3, 4], "[    1]  2/ 3 img/004.png"],
  [["%dB at %dB/s", 1, 2], "1B at 2B/s"],
])("%j reads %j", (args, message) => {
  expect(recordOf(...args).message).toBe(message);
});

test.each(["password%3d…", "x password%3d!…", "/in?password%3d…&a=1", "token%3a%20…"])(
  "an argument does not keep %s from being redacted",
  (template) => {
    const secret = `d${r.alnum(20)}1`;
    for (const value of [1, "text", { a: 1 }])
      expect(dump(recordOf(template.replace("…", secret), value))).not.toContain(secret.slice(2));
  },
);

describe("a handler's stricter rules reach the message", () => {
  const user = { email: "ann@example.com", age: 9 };

  test.each([
    [{ paths: ["user"] }, ["9 by %(user)s", { user: "ann" }], "9 by [redacted:path]"],
    [
      { paths: ["user.email"] },
      ["by %(user)s", { user }],
      'by {"email":"[redacted:path]","age":9}',
    ],
    [{ paths: ["email"] }, ["9 by %o", user], '9 by {"email":"[redacted:path]","age":9}'],
    [
      { functions: [(_, key) => key === "age"] },
      ["9 by %o", user],
      '9 by {"email":"ann@example.com","age":"[redacted:function]"}',
    ],
    [{ paths: ["email"] }, [`by ${user.email}`, user], "by [redacted:known]"],
  ])("%j on %j", (options, args, message) => {
    const [strict, loose] = [collect("", { filter: redactionFilter(options) }), collect()];
    getLogger().error(...args);
    expect(strict.messages).toEqual([message]);
    expect(loose.messages[0]).not.toContain("[redacted");
  });

  test("a value is redacted from the message even after another filter has changed it", () => {
    const shout = (record) => ({ ...record, message: record.message.toUpperCase() });
    const strict = collect("", { filters: [shout, redactionFilter({ paths: ["user"] })] });
    getLogger().error("by %(user)s", { user: "ann" });
    expect(strict.messages[0]).not.toMatch(/ann/i);
  });
});

test("only a distinctive hidden value goes from the rest of the record", () => {
  const shown = (secret) => recordOf(`saw ${secret}`, { password: secret }).message;
  expect(["1234", "Password", "swordfish", "a1b2c3"].map(shown)).toEqual([
    "saw 1234",
    "saw Password",
    "saw [redacted:known]",
    "saw [redacted:known]",
  ]);
});

test("each of a thousand registered secrets is found, whatever they have in common", () => {
  const secrets = Array.from({ length: 1000 }, (_, n) => `same ${r.word(2 + (n % 5))}${n}ü-end`);
  secrets.forEach(registerSecret);
  const messages = secrets.map((secret) => recordOf(`<${secret}> ü-end`).message);
  expect(new Set(messages)).toEqual(new Set(["<[redacted:known]> ü-end"]));
});

test("a call that fills most of the stack with arguments is logged, and says what was cut", () => {
  const { records } = collect();
  getLogger().error("ids", ...Array(80_000).fill(1));
  expect(records.map(({ message }) => message)).toEqual(["ids [cut: over 10000 arguments]"]);
});
