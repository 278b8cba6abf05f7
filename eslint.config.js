import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const forbid = (...patterns) => ({
  "no-restricted-imports": ["error", { patterns }],
});
const folder = (name) => ({
  regex: `(^|/)${name}/`,
  message: "page-lib and extension meet only in shared/.",
});
const members = (names) =>
  names.split(" ").map((name) => ({ object: name.split(".")[0], property: name.split(".")[1] }));
const packages = { regex: "^[^.]", message: "What ships into pages has no dependency." };

/** page-lib's folders. Each imports only those before it. */
const LIBRARY_ORDER =
  "host types record core formatters filters handlers redaction context rewind capture bridge setup node files remote config testing plugin".split(
    " ",
  );
/** The core hands each hidden call to Rewind, and a scope copies its fields as Rewind copies a call. */
const EXCEPTIONS = { core: "(?!rewind/keep\\.js$)", context: "(?!rewind/kept-call\\.js$)" };
const inLibraryOrder = LIBRARY_ORDER.slice(0, -1).map((name, at) => ({
  files: [`page-lib/${name}/**`],
  rules: forbid(folder("extension"), packages, {
    regex: `^\\.\\./${EXCEPTIONS[name] ?? ""}(${LIBRARY_ORDER.slice(at + 1).join("|")}|index\\.js)(/|$)`,
    message: `${name}/ may import only the folders before it in LIBRARY_ORDER.`,
  }),
}));

export default defineConfig(
  { ignores: ["**/dist"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "no-eval": "error",
      "no-new-func": "error",
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
    },
  },
  {
    files: ["{shared,page-lib,extension}/**/*.{ts,tsx}", "vite.config.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["shared/**"],
    rules: {
      ...forbid(folder("page-lib"), folder("extension"), packages),
      "no-restricted-globals": [
        "error",
        ...Object.keys(globals.browser).filter((name) => !(name in globals.builtin)),
      ],
    },
  },
  { files: ["page-lib/**"], rules: forbid(folder("extension"), packages) },
  inLibraryOrder,
  { files: ["page-lib/plugin/**"], rules: forbid(folder("extension")) },
  {
    files: ["test/toolchains/projects/**"],
    languageOptions: { globals: globals.jest },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  {
    // The app may have replaced these, so they are reached through page-lib/host and shared/json.ts.
    files: ["page-lib/**"],
    ignores: ["page-lib/host/**", "page-lib/plugin/**"],
    rules: {
      "no-restricted-globals": [
        "error",
        "setTimeout",
        "setInterval",
        "queueMicrotask",
        "addEventListener",
        "fetch",
      ],
      "no-restricted-properties": [
        "error",
        ...members("Date.now Math.random performance.now AbortSignal.timeout JSON.stringify"),
      ],
    },
  },
  {
    files: ["shared/**"],
    rules: { "no-restricted-properties": ["error", ...members("JSON.stringify")] },
  },
  { files: ["extension/**"], rules: forbid(folder("page-lib")) },
);
