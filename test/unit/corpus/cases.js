// A generated corpus of console.log-style calls for measuring secret redaction.
// Every secret is fake: it is drawn at run time from a seeded generator.
//
// A case has these fields:
//   id      unique name, the same for every seed
//   kind    what the secret is, or "benign:<group>"
//   shape   how the value is carried in the call
//   secret  substring that must not survive; null in a benign case
//   pieces  short parts of the secret; one surviving means a partial leak
//   keep    substrings that must survive
//   args    returns a fresh argument list: a message, then values
//
// `secret` leaves out public prefixes and reads the same after JSON escaping
// and after any percent-encoding its shape applies. Some `keep` entries are one
// digit long, so search the message and values only, not a record's timestamp.

import { BENIGN, BENIGN_SHAPES } from "./benign.js";
import { KINDS } from "./secret-kinds.js";
import { random } from "./random.js";
import { SHAPES } from "./call-shapes.js";

const WORDINGS = [
  "request failed",
  "saving settings",
  "calling upstream",
  "form submitted",
  "retrying after timeout",
  "config loaded",
  "unexpected response",
  "sync started",
  "checkout step finished",
  "could not connect",
  "worker got a job",
  "state changed",
];

// Names that say nothing about the value, for secrets recognisable without one.
const NEUTRAL_KEYS = ["detail", "input", "data", "note", "target", "x-debug"];

const URL_SAFE = /^[\w.-]+$/;

/** Percent escapes are cut out so that a run reads the same once decoded. */
const runs = (body, pattern) => body.replace(/%[0-9A-F]{2}/g, " ").match(pattern) ?? [];

/** The longest stretch of a body that no escaping changes; the later one on a tie. */
const stablePart = (body) =>
  runs(body, /[\w.-]+/g).reduce((best, run) => (run.length >= best.length ? run : best));

/** Eight-character parts that together cover the body's letters and digits. */
const piecesOf = (body) =>
  runs(body, /[A-Za-z0-9]{8,}/g).flatMap((run) => [
    ...new Set([...run.match(/.{8}/g), run.slice(-8)]),
  ]);

function fits(kind, shape) {
  if (shape.needs && !kind[shape.needs]) return false;
  if (shape.unquoted && kind.quoted) return false;
  if (shape.header && kind.multiline) return false;
  return !(shape.encodes && kind.verbatim);
}

/** Crosses kinds with shapes, leaving out pairs that could not occur. */
export function secretCases(set, seed, { kinds, shapes, wordings, neutralKeys }) {
  const result = [];
  for (const [kindName, kind] of Object.entries(kinds)) {
    for (const [shapeName, shape] of Object.entries(shapes)) {
      if (!fits(kind, shape)) continue;
      const id = `${set}/${kindName}/${shapeName}`;
      const r = random(seed, id);
      const { head = "", body, tail = "", keep = [] } = kind.make(r);
      const value = kind.numeric ? Number(body) : head + body + tail;
      const names = (kind.keys ?? neutralKeys).filter(
        (name) => !shape.header || URL_SAFE.test(name),
      );
      const key = r.pick(names);
      const separator = kind.header ? ": " : r.pick(["=", ": "]);
      const text = kind.keys ? key + separator + value : value;
      const slot = { say: r.pick(wordings), ref: r.word(5), key, value, text, head, body, tail };
      if (shape.when && !shape.when(slot)) continue;
      result.push({
        id,
        kind: kindName,
        shape: shapeName,
        secret: kind.verbatim ? body : stablePart(body),
        pieces: piecesOf(body),
        // Cutting a very long string short is fair, so only its start must stay.
        keep: [slot.say, slot.ref, ...(shapeName === "long-string" ? [] : keep)],
        args: () => shape.args(slot),
      });
    }
  }
  return result;
}

/** Turns benign values, fields and prose into cases. */
export function benignCases(set, seed, { benign, wordings, neutralKeys }) {
  const result = [];
  const add = (group, name, shape, keep, args) =>
    result.push({
      id: `${set}/benign/${group}/${name}/${shape}`,
      kind: `benign:${group}`,
      shape,
      secret: null,
      pieces: [],
      keep,
      args,
    });

  const addValue = (group, name, index, usualShape, r, key, value, text) => {
    // Chosen by position and not by seed, which keeps ids stable.
    let second = BENIGN_SHAPES[index % BENIGN_SHAPES.length];
    const plain = group === "field" && URL_SAFE.test(value);
    if (SHAPES[second].encodes && !plain) second = "object";
    for (const shape of [usualShape, second]) {
      const slot = { say: r.pick(wordings), ref: r.word(5), key, value, text };
      const keep = [slot.say, slot.ref, String(value), ...(group === "field" ? [key] : [])];
      add(group, name, shape, keep, () => SHAPES[shape].args(slot));
    }
  };

  Object.entries(benign.values).forEach(([name, make], index) => {
    const r = random(seed, set, "value", name);
    const value = make(r);
    addValue("value", name, index, "mid-sentence", r, r.pick(neutralKeys), value, String(value));
  });
  Object.entries(benign.fields).forEach(([key, value], index) => {
    addValue(
      "field",
      key,
      index,
      "object",
      random(seed, set, "field", key),
      key,
      value,
      `${key}=${value}`,
    );
  });
  benign.prose.forEach((entry, index) => {
    const [message, ...values] = [entry].flat();
    const words = message
      .split(/%[sd]/)
      .map((part) => part.trim())
      .filter(Boolean);
    add(
      "prose",
      index,
      values.length ? "message-with-args" : "message",
      [...words, ...values.map(String)],
      () => [message, ...values],
    );
  });
  return result;
}

export const MATERIAL = {
  kinds: KINDS,
  shapes: SHAPES,
  wordings: WORDINGS,
  neutralKeys: NEUTRAL_KEYS,
  benign: BENIGN,
};

/** Every case of the corpus. The same seed gives the same cases. */
export function cases(seed = 1) {
  return [...secretCases("open", seed, MATERIAL), ...benignCases("open", seed, MATERIAL)];
}
