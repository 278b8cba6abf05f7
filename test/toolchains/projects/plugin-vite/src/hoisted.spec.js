import { getLogger } from "logtree";
import { expect, test, vi } from "vitest";
import { view } from "./view.js";

const { value } = await vi.hoisted(async () => await Promise.resolve({ value: "hoisted" }));
vi.mock("./view.js", async (importOriginal) => ({ ...(await importOriginal()), view: value }));

test("hoisted functions run, and the plugin is on", () => {
  expect(view).toBe("hoisted");
  expect(String(async () => await value)).toContain("__logtree");
  expect(getLogger(import.meta).name).toBe("hoisted.spec");
});
