// `args` receives:
//   say         the wording of the message
//   key, value  the value and the name it is logged under
//   text        the two as running text, or the value alone if it needs no name
//   head, body, tail  the parts of the value
//   ref         a harmless marker that sits beside the value and must survive
// Optional traits:
//   unquoted  the value appears in running text
//   encodes   the value is percent-encoded
//   header    the value is a header value
//   needs     a trait the kind must have
//   when      a further test of whether the value suits the shape

/** An error whose stack is the same on every machine. */
export function withStack(error, fields = {}) {
  error.stack = `${error.name}: ${error.message}\n    at submit (https://cdn.example.org/main.js:1:2048)`;
  return Object.assign(error, fields);
}

/** Makes text safe to use inside a format string. */
export const literal = (text) => text.replaceAll("%", "%%");

/** The value, followed by its marker, as name and value pairs. */
export const pairs = ({ key, value, ref }) => [
  [key, value],
  ["ref", ref],
];

/** The value, followed by its marker, as a plain object. */
export const fields = (slot) => Object.fromEntries(pairs(slot));

/** The value, followed by its marker, in form encoding. */
export const query = (slot) => new URLSearchParams(pairs(slot)).toString();

class Settings {
  constructor(values) {
    Object.assign(this, values);
  }
}

class Model {
  #values;
  constructor(values) {
    this.#values = values;
  }
  toJSON() {
    return this.#values;
  }
}

const FILLER = "rendered one more row of the table. ".repeat(320);

export const SHAPES = {
  // Text and format strings.
  message: { unquoted: true, args: (s) => [`${s.say} ${s.text}\n${s.ref}`] },
  "mid-sentence": { unquoted: true, args: (s) => [`${s.say} (${s.text}) for ${s.ref}`] },
  "format-s": { unquoted: true, args: (s) => [`${s.say} ${s.ref} %s`, s.text] },
  "format-o": { args: (s) => [`${s.say} %o`, fields(s)] },
  "split-format": {
    needs: "keys",
    unquoted: true,
    args: (s) => [
      `${s.say} ${s.ref} ${s.key}=${typeof s.value === "number" ? "%d" : "%s"}`,
      s.value,
    ],
  },
  "split-label": { needs: "keys", args: (s) => [`${s.say} ${s.ref} ${s.key}:`, s.value] },
  "split-frame": {
    needs: "framed",
    args: (s) => [`${s.say} ${s.ref} ${literal(s.head)}%s${literal(s.tail)}`, s.body],
  },
  "long-string": { unquoted: true, args: (s) => [s.say, `${s.ref} ${FILLER}${s.text}`] },

  // Plain data.
  object: { args: (s) => [s.say, fields(s)] },
  "nested-object": { args: (s) => [s.say, { state: { form: { values: fields(s) } } }] },
  array: { unquoted: true, args: (s) => [s.say, [s.text, s.ref]] },
  "array-of-objects": { args: (s) => [s.say, { rows: [{ ref: "first" }, fields(s)] }] },
  "header-tuples": { header: true, args: (s) => [s.say, { headers: pairs(s) }] },
  "name-value-pairs": { args: (s) => [s.say, pairs(s).map(([name, value]) => ({ name, value }))] },
  "class-instance": { args: (s) => [s.say, new Settings(fields(s))] },
  "to-json": { args: (s) => [s.say, new Model(fields(s))] },
  circular: {
    args: (s) => {
      const parent = {};
      parent.child = { parent, ...fields(s) };
      return [s.say, parent];
    },
  },

  // Built-in containers.
  map: { args: (s) => [s.say, new Map(pairs(s))] },
  set: { unquoted: true, args: (s) => [s.say, new Set([s.text, s.ref])] },
  headers: { header: true, args: (s) => [s.say, new Headers(pairs(s))] },
  url: { encodes: true, args: (s) => [s.say, new URL(`https://www.example.org/go?${query(s)}`)] },
  "url-itself": {
    needs: "framed",
    when: (s) => /^[a-z+]+:\/\//.test(s.head),
    args: (s) => [`${s.say} ${s.ref}`, new URL(s.value)],
  },
  "search-params": { encodes: true, args: (s) => [s.say, new URLSearchParams(pairs(s))] },
  "form-data": {
    args: (s) => {
      const form = new FormData();
      for (const [name, value] of pairs(s)) form.append(name, value);
      return [s.say, form];
    },
  },
  request: {
    header: true,
    args: (s) => [
      s.say,
      new Request(`https://www.example.org/${s.ref}`, { headers: [[s.key, s.value]] }),
    ],
  },

  // Errors.
  "error-message": {
    unquoted: true,
    args: (s) => [s.say, withStack(new Error(`${s.ref} rejected ${s.text}`))],
  },
  "error-cause": {
    unquoted: true,
    args: (s) => {
      const cause = withStack(new TypeError(`${s.ref} rejected ${s.text}`));
      return [s.say, withStack(new Error("could not save", { cause }))];
    },
  },
  "aggregate-error": {
    unquoted: true,
    args: (s) => {
      const errors = ["timed out", `${s.ref} rejected ${s.text}`].map((text) =>
        withStack(new Error(text)),
      );
      return [s.say, withStack(new AggregateError(errors, "all attempts failed"))];
    },
  },
  "axios-error": {
    header: true,
    args: (s) => [
      s.say,
      withStack(new Error("the server answered 401"), {
        isAxiosError: true,
        config: { method: "post", url: "/orders", headers: fields(s) },
        response: { status: 401 },
      }),
    ],
  },

  // Data serialised into strings.
  "json-text": { args: (s) => [`${s.say} ${JSON.stringify(fields(s))}`] },
  "json-escaped-twice": {
    args: (s) => [s.say, JSON.stringify({ body: JSON.stringify(fields(s)) })],
  },
  "form-body": { encodes: true, args: (s) => [s.say, { body: query(s) }] },
  "url-in-url": {
    encodes: true,
    args: (s) => {
      const inner = /^https:/.test(s.value)
        ? s.value
        : `https://www.example.org/go?${query({ ...s, ref: "inner" })}`;
      return [
        s.say,
        `https://www.example.org/enter?next=${encodeURIComponent(inner)}&ref=${s.ref}`,
      ];
    },
  },
};
