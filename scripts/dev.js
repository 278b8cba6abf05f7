// npm run dev: the demo and the panel, both following the source as it is saved.
import { installIfNeeded } from "./project.js";

installIfNeeded();

// These need the installed packages.
const { openDemo } = await import("./open-demo.js");
const { DEV_BUILDS } = await import("./dev/build-extension.js");
const { startDevelopment } = await import("./dev/development.js");

await startDevelopment((url) => openDemo(url, DEV_BUILDS));
console.log("A saved change to the library or the extension shows by itself. Ctrl+C stops it.");
