import { parse } from "acorn";

/** The newest syntax that the package may use. docs/install.md names the runtimes that have it. */
export const ECMA_VERSION = 2022;

/** Fails the build on newer syntax, such as a regular expression's flag, which is never lowered. */
export const checkSyntaxFloor = () => ({
  name: "syntax-floor",
  generateBundle({ format }, bundle) {
    for (const { type, code, fileName } of Object.values(bundle)) {
      if (type !== "chunk") continue;
      try {
        parse(code, {
          ecmaVersion: ECMA_VERSION,
          sourceType: format === "es" ? "module" : "script",
        });
      } catch (error) {
        this.error(`${fileName} is not ES${ECMA_VERSION}: ${error.message}`);
      }
    }
  },
});
