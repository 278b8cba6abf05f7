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
const packages = { regex: "^[^.]", message: "What ships into pages has no dependency." };

export default defineConfig(
  { ignores: ["**/dist", "test/fixtures/released"] },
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
  { files: ["page-lib/plugin/**"], rules: forbid(folder("extension")) },
  {
    files: ["test/toolchains/projects/**"],
    languageOptions: { globals: globals.jest },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  { files: ["extension/**"], rules: forbid(folder("page-lib")) },
);
