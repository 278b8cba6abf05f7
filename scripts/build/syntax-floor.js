import { parse } from "acorn";
import { messageOf } from "../project.js";

/** The newest syntax that the package may use. docs/install.md names the runtimes that have it. */
export const ECMA_VERSION = 2022;

/**
 * Fails the build on newer syntax, such as a regular expression's flag, which is never lowered.
 * @returns {import("vite").Plugin}
 */
export const checkSyntaxFloor = () => ({
  name: "syntax-floor",
  generateBundle({ format }, bundle) {
    for (const file of Object.values(bundle)) {
      if (file.type !== "chunk") continue;
      try {
        parse(file.code, {
          ecmaVersion: ECMA_VERSION,
          sourceType: format === "es" ? "module" : "script",
        });
      } catch (error) {
        this.error(`${file.fileName} is not ES${ECMA_VERSION}: ${messageOf(error)}`);
      }
    }
  },
});
