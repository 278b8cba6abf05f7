import { join } from "node:path";
import { build } from "vite";
import { ROOT } from "../../../scripts/project.js";

/** A file of an installed package as a classic script that defines the global `name`. */
export async function asScript(file, name) {
  const [{ output }] = await build({
    configFile: false,
    logLevel: "error",
    build: {
      write: false,
      lib: { entry: join(ROOT, "node_modules", file), name, formats: ["iife"] },
    },
  });
  return output[0].code;
}
