// index.js is browser.js, which is the whole library, and node.js, which adds what only Node needs.
// It is written here because a bundler would dissolve the import that pages must be able to drop.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import MagicString from "magic-string";
import { ROOT } from "../project.js";

const FORMATS = [
  {
    folder: "dist/lib",
    type: "module",
    code: 'import "./node.js";\nexport * from "./browser.js";\n',
  },
  {
    folder: "dist/lib/cjs",
    type: "commonjs",
    code: 'require("./node.js");\nmodule.exports = require("./browser.js");\n',
  },
];

/**
 * The `browser` condition of `exports` gives a page's bundler browser.js. An alias or a path to
 * index.js goes around `exports`, and the bundler then obeys this field of the nearest package.json.
 */
const browser = { "./node.js": "./browser.js" };

export function writeMainEntry() {
  for (const { folder, type, code } of FORMATS) {
    /** @type {(name: string, text: string) => void} */
    const write = (name, text) => writeFileSync(join(ROOT, folder, name), text);
    // Like every file of the library, it is on the debugger's ignore list.
    const map = new MagicString(code).generateMap({ source: "main.js", includeContent: true });
    write("index.js", `${code}//# sourceMappingURL=index.js.map\n`);
    write("index.js.map", JSON.stringify({ ...map, ignoreList: [0], x_google_ignoreList: [0] }));
    write("browser.d.ts", 'export * from "./index.js";\n');
    write("package.json", `${JSON.stringify({ type, browser })}\n`);
  }
}
