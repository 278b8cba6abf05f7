// Replays what CPython's logging did. To record other cases: test/fixtures/cpython/record.py.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  disable,
  Formatter,
  getLogger,
  Handler,
  makeRecord,
  nameFilter,
  override,
  setFallbackHandler,
} from "../../page-lib/index.js";
import "./support.js";

const { programs, formats } = JSON.parse(
  readFileSync(new URL("../fixtures/cpython/cases.json", import.meta.url), "utf8"),
);

class Witness extends Handler {
  constructor(name, seen) {
    super({ name });
    this.seen = seen;
  }

  emit() {
    this.seen.push(this.name);
  }
}

test.each(programs.map((steps, index) => [index, steps]))(
  "program %i routes as in CPython",
  (_, steps) => {
    setFallbackHandler(null);
    const seen = [];
    const handlers = {};
    const blocks = [];
    for (const step of steps) {
      const { op, level, value } = step;
      const logger = getLogger(step.logger);
      const handler = step.handler && (handlers[step.handler] ??= new Witness(step.handler, seen));
      const filter = () =>
        step.kind === "name" ? nameFilter(value) : ({ message }) => !message.includes(value);
      ({
        setLevel: () => logger.setLevel(level),
        addHandler: () => logger.addHandler(handler),
        removeHandler: () => logger.removeHandler(handler),
        handlerLevel: () => handler.setLevel(level),
        propagate: () => (logger.propagate = value),
        disabled: () => (logger.disabled = value),
        disable: () => disable(level),
        loggerFilter: () => logger.addFilter(filter()),
        handlerFilter: () => handler.addFilter(filter()),
        enter: () => blocks.push(override(logger, { level, handler })),
        exit: () => blocks.pop().end(),
        log() {
          const method = {
            5: "trace",
            10: "debug",
            20: "info",
            30: "warning",
            40: "error",
            50: "critical",
          }[level];
          if (method) logger[method](step.message);
          else logger.log(level, step.message);
          const got = {
            handlers: seen.splice(0),
            effective: logger.getEffectiveLevel(),
            enabled: logger.isEnabledFor(level),
          };
          expect(got).toEqual(step.expect);
        },
      })[op]();
    }
  },
);

test.each(formats)(
  "$options.format with $options.datefmt prints as in CPython",
  ({ options, record, expect: text }) => {
    expect(new Formatter(options).format(makeRecord(record))).toBe(text);
  },
);
