// The gate for redaction's rules: real SDKs fail against a local server, and what they give is logged.
// The calls are in projects/sdk-secrets/calls, and run.js there says how to add one.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { useProject } from "./support/project.js";

const project = useProject("sdk-secrets");
const FILES = readdirSync(join(import.meta.dirname, "projects/sdk-secrets/calls"));

let results;
beforeAll(async () => {
  await project.run("node", "run.js");
  results = JSON.parse(readFileSync(join(project.root, "results.json"), "utf8"));
});

/** The lines that show the secret, so that a failure says where it is. */
const linesWith = (secret, text) => text.split("\n").filter((line) => line.includes(secret));

describe.each(FILES)("the calls in %s", (file) => {
  /** Checks are soft, so that one run names every call that a rule harms. */
  function forEachCall(check) {
    expect(results[file].length).toBeGreaterThan(0);
    for (const call of results[file]) check(call, (value) => expect.soft(value, call.name));
  }

  test("show their secret when redaction is off", () => {
    forEachCall(({ secret, planted }, that) => that(planted.unredacted).toContain(secret));
  });

  test("lose their secret, and keep what is around it", () => {
    forEachCall(({ secret, keeps, planted }, that) => {
      that(linesWith(secret, planted.live)).toEqual([]);
      that(keeps.filter((text) => !planted.live.includes(text))).toEqual([]);
    });
  });

  test("lose it when they are brought back by rewind()", () => {
    forEachCall(({ secret, planted }, that) => {
      that(planted.rewoundFlags).toEqual([true, true]);
      that(linesWith(secret, planted.rewound)).toEqual([]);
    });
  });

  test("come out unchanged when they have no secret", () => {
    forEachCall(({ harmless }, that) => that(harmless.live).toBe(harmless.unredacted));
  });
});
