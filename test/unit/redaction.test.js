import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  configureRedaction,
  getLogger,
  JsonFormatter,
  makeRecord,
  redactionFilter,
  registerSecret,
  scope,
  secret,
} from "../../page-lib/index.js";
import { KINDS } from "./corpus/secret-kinds.js";
import { random } from "./corpus/random.js";
import { dump } from "./corpus/score.js";
import { collect, recordOf, watchConsole } from "./support.js";

const r = random("redaction");
const make = (kind) => {
  const { head = "", body, tail = "" } = KINDS[kind].make(r);
  return { text: head + body + tail, body };
};
const word = r.word(6);
const { text: token, body } = make("github-classic");

describe("by default", () => {
  test.each(["Password", "PASSWORD", "user-password"])(
    "%s goes at any depth, and the caller's copy stays",
    (key) => {
      const data = { rows: [[{ [key]: word, passwordStrength: 3 }]] };
      expect(recordOf("m", data).extra.rows).toEqual([
        [{ [key]: "[redacted]", passwordStrength: 3 }],
      ]);
      expect(data.rows[0][0][key]).toBe(word);
    },
  );

  test("a secret field goes wherever else the record repeats it", () => {
    const record = recordOf(
      `tried ${word}`,
      { note: `was ${word}`, password: word },
      new Error(`no ${word}`),
    );
    expect(dump(record)).not.toContain(word);
    expect(record.message).toBe("tried [redacted:known]");
  });

  test("a token goes from an error's message, stack and cause", () => {
    const { error } = recordOf("m", new Error(`bad ${token}`, { cause: new Error(token) }));
    expect(error.message).toBe("bad [redacted:github]");
    expect(dump(error)).not.toContain(body);
  });

  test("logger names, keys, bound fields, scopes and locations are covered", () => {
    const collector = collect();
    scope(`job ${token}`, { fields: { apiKey: word } }, () =>
      getLogger(`user.${token}`)
        .bind({ [token]: 1, cookie: `sid=${body}` })
        .error("m"),
    );
    const located = makeRecord({
      location: { file: `https://example.com/?token=${body}`, line: 1, column: 1 },
    });
    expect(collector.records).toHaveLength(1);
    expect(dump([collector.records, located])).not.toMatch(new RegExp(`${body}|${word}`));
  });

  test("a precision does not cut a token down to something unrecognisable", () => {
    expect(recordOf("%.20s", token).message).toBe("[redacted:github]");
  });

  test.each(["jwt", "github-classic", "card-spaces", "pem-private-key", "db-postgres"])(
    "no part of a %s survives a cut through it",
    (kind) => {
      const planted = make(kind);
      for (let kept = 1; kept < Math.min(planted.text.length, 200); kept++) {
        configureRedaction({ limits: { string: 10 + kept } });
        const shown = recordOf(
          `${". ".repeat(5)}${planted.text} ${"x ".repeat(5000)}`,
        ).message.split(/\[redacted|…/)[0];
        expect(shown.length).toBeLessThanOrEqual(10 + planted.text.indexOf(planted.body) + 1);
      }
    },
  );
});

describe("configured", () => {
  test("keys, paths, patterns, functions and allowed names add up over calls", () => {
    configureRedaction({ keys: ["iban", /^x_/g], paths: ["users.*.address"], allow: ["token"] });
    configureRedaction({
      patterns: [{ name: "badge", pattern: /badge (?<secret>\d+)/ }],
      functions: [(value, key) => key === "age" && value < 18],
    });
    const fields = {
      customerIBAN: "a",
      x_1: "b",
      x_2: "c",
      token: "ident",
      users: [{ address: { city: "d" }, age: 9 }],
      address: "kept",
    };
    expect(recordOf("badge 42 iban=abc", fields)).toMatchObject({
      message: "badge [redacted:badge] iban=[redacted]",
      extra: {
        ...fields,
        customerIBAN: "[redacted]",
        x_1: "[redacted]",
        x_2: "[redacted]",
        users: [{ address: "[redacted:path]", age: "[redacted:function]" }],
      },
    });
  });

  test.each([/id-\d+/g, /id-\d+/y, /id-\d+|/u])("the pattern %s matches every time", (pattern) => {
    configureRedaction({ patterns: [pattern] });
    for (let use = 0; use < 2; use++)
      expect(recordOf("😀 id-1 id-2").message).toBe("😀 [redacted:pattern] [redacted:pattern]");
  });

  test("personal data goes only on request", () => {
    const text =
      "kim@example.com +44 20 7946 0958 192.0.2.1 2001:db8::1 GB82 WEST 1234 5698 7654 32 at 12:30:45 on 2026-01-02 v1.2.3";
    expect(recordOf(text).message).toBe(text);
    configureRedaction({ personalData: true });
    expect(recordOf(text).message).toBe(
      "[redacted:email] [redacted:phone] [redacted:ip] [redacted:ip] [redacted:iban] at 12:30:45 on 2026-01-02 v1.2.3",
    );
  });

  test("a rule that throws withholds the value, and its error does not give it away", () => {
    const printed = watchConsole();
    const careless = (value, key) => {
      if (key === "note") throw new Error(value);
    };
    configureRedaction({ functions: [careless] });
    expect(recordOf("m", { note: word, id: 1 }).extra).toEqual({
      note: "[redacted:rule-failed]",
      id: 1,
    });
    expect(printed).toEqual([["error", expect.not.stringContaining(word)]]);
  });

  test.each([
    { keys: "a" },
    { patterns: ["a"] },
    { personalData: ["shoe"] },
    { enabeld: false },
    { enabled: 0 },
  ])("%j is refused", (options) => {
    expect(() => configureRedaction({ allow: ["password"], ...options })).toThrow(
      Object.keys(options)[0],
    );
    expect(recordOf("m", { password: word }).extra.password).toBe("[redacted]");
  });

  test("a registered secret goes in any spelling", () => {
    const known = `${word} "ü"`;
    registerSecret(known);
    const record = recordOf(`${known} ${encodeURIComponent(known)} ${JSON.stringify(known)}`, {
      [known]: known,
    });
    expect(dump(record)).not.toContain(word);
    expect(() => registerSecret("")).toThrow("4 characters");
  });

  test("turned off, only secret() hides, and one handler can still be strict", () => {
    configureRedaction({ enabled: false });
    const [loose, strict] = [
      collect(),
      collect("", { filters: [redactionFilter({ personalData: ["email"] })] }),
    ];
    getLogger("a").error("pin", secret(word), { password: word, to: "kim@example.com" });
    expect(loose.records).toMatchObject([
      { message: "pin [redacted:secret]", extra: { password: word, to: "kim@example.com" } },
    ]);
    expect(strict.records[0].extra).toEqual({ password: "[redacted]", to: "[redacted:email]" });
  });
});

describe("properties", () => {
  const fragments = [
    "password",
    "token",
    "cookie",
    "key",
    "Bearer",
    "Authorization",
    "=",
    ": ",
    " ",
    '"',
    "'",
    "\\",
    "&",
    ";",
    "%3D",
    "%22",
    "[",
    "]",
    "{",
    "}",
    "\n",
    "://",
    "@",
    "abc123XYZ",
    token,
    body,
    "[redacted]",
    "%s",
    "%o",
  ];
  const text = fc
    .array(fc.constantFrom(...fragments), { maxLength: 14 })
    .map((parts) => parts.join(""));
  const options = {
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withTypedArray: true,
    withBoxedValues: true,
    withSparseArray: true,
  };
  const anything = fc.anything({
    ...options,
    key: fc.oneof(text, fc.string()),
    values: [text, fc.string(), fc.double(), fc.constant(undefined)],
    maxDepth: 3,
  });
  const call = fc.array(anything, { maxLength: 4 });

  test("a call never fails and never changes its arguments", () => {
    const printed = watchConsole();
    fc.assert(
      fc.property(call, (args) => {
        const before = dump(args);
        expect(JSON.parse(new JsonFormatter().format(recordOf(...args)))).toHaveProperty("message");
        expect(dump(args)).toBe(before);
      }),
    );
    expect(printed).toEqual([]);
  });

  test("a planted secret never survives", () => {
    const wrappers = [
      (v) => [0, v],
      (v) => ({ v }),
      (v) => new Map([["k", v]]),
      (v) => new Map([[v, 1]]),
      (v) => new Set([v]),
      (v) => new Error("e", { cause: v }),
      (v) => ({ toJSON: () => v }),
    ];
    const planted = fc.oneof(
      fc.constant({ dbPassword: body }),
      fc
        .tuple(text, text)
        .map(([before, after]) =>
          `${before} ${token} ${after}`.replaceAll(body, "x").replace(/ ghp_x /, ` ${token} `),
        ),
    );
    fc.assert(
      fc.property(
        planted,
        fc.array(fc.constantFrom(...wrappers), { maxLength: 6 }),
        (value, path) => {
          expect(
            dump(
              recordOf(
                "m",
                path.reduce((inner, wrap) => wrap(inner), value),
              ),
            ),
          ).not.toContain(body);
        },
      ),
    );
  });

  test("redacting twice changes nothing", () => {
    fc.assert(
      fc.property(call, (args) => {
        const once = recordOf(...args);
        expect(makeRecord(once)).toEqual(once);
      }),
    );
  });
});
