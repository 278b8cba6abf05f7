import * as vite from "vite";

const isRolldown = "rolldownVersion" in vite;

/** Lets `.js` files hold JSX, as apps that came from Create React App do. */
export const jsxInJs = () => ({
  name: "jsx-in-js",
  enforce: /** @type {const} */ ("pre"),
  config: () => ({
    optimizeDeps: isRolldown
      ? { rolldownOptions: { moduleTypes: { ".js": "jsx" }, transform: { jsx: "preserve" } } }
      : { esbuildOptions: { loader: { ".js": "jsx" } } },
  }),
  transform(code, id) {
    if (!id.endsWith("/src/view.js")) return undefined;
    return isRolldown
      ? vite.transformWithOxc(code, id, { lang: "jsx", jsx: { runtime: "classic", pragma: "h" } })
      : vite.transformWithEsbuild(code, id, { loader: "jsx", jsxFactory: "h" });
  },
});
