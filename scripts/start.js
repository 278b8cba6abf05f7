// npm start: the demo on the built library, with the built extension.
import { join } from "node:path";
import { buildIfNeeded } from "./build-if-needed.js";
import { installIfNeeded, ROOT } from "./project.js";

installIfNeeded();
buildIfNeeded();

// These need the installed packages.
const { openDemo } = await import("./open-demo.js");
const { serveDemo } = await import("./serve-demo.js");

const { url } = await serveDemo();
await openDemo(url, join(ROOT, "dist"));
console.log("Ctrl+C stops it.");
