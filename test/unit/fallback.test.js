import { expect, test } from "vitest";
import { fallbackHandler } from "../../page-lib/core/plan.js";
import { ConsoleHandler, explain, Formatter, getLogger } from "../../page-lib/index.js";
import { watchConsole } from "./support.js";

test("the fallback that explain hands out is the one in use, and a whole ConsoleHandler", () => {
  const printed = watchConsole();
  const inUse = fallbackHandler();
  const [handler] = explain("app", "error").handlers;
  expect(handler).toBe(inUse);
  expect(handler).toBeInstanceOf(ConsoleHandler);
  expect(() => handler.setFormatter("%(message)s")).toThrow("A formatter must be");
  handler.setFormatter(new Formatter({ format: "<%(message)s>" }));
  handler.setLevel("error");
  getLogger("app").warning("turned away");
  getLogger("app").error("printed");
  handler.setFormatter(null);
  handler.setLevel(0);
  expect(printed).toEqual([["error", "<printed>"]]);
});
