import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { ROOT } from "../../scripts/project.js";

const PRELUDE = `import fs from "node:fs"; import { Writable } from "node:stream";
  import * as logtree from "logtree";
  const { captureErrors, flush, getLogger, shutdown, StreamHandler } = logtree;
  const log = getLogger("shop");
  const attach = (target, options) => {
    const handler = new StreamHandler(target, { formatter: new logtree.Formatter(), ...options });
    getLogger().addHandler(handler);
    return handler;
  };
  const logNumbers = (count, padding = 0) => {
    for (let n = 0; n < count; n++) log.warning(String(n).padEnd(padding));
  };`;

const { FORCE_COLOR, NO_COLOR, NODE_DISABLE_COLORS, ...INHERITED } = process.env;

/**
 * Starts a script that has the built package and the names of the prelude. `ended` resolves to its
 * exit status and its output, which nobody reads until `ended` is called.
 */
export function startScript(code, env = {}) {
  const child = spawn(process.execPath, ["--input-type=module", "--eval", `${PRELUDE}\n${code}`], {
    cwd: ROOT,
    env: { ...INHERITED, TERM: "xterm", ...env },
  });
  onTestFinished(() => void child.kill());
  const closed = once(child, "close");
  async function ended() {
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"])
      child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
    const [status] = await closed;
    return { status, ...output };
  }
  return { child, ended };
}

export const runScript = (code, env) => startScript(code, env).ended();

/** The path of a file that does not exist yet, and is removed after the test. */
export function temporaryFile() {
  const folder = mkdtempSync(join(tmpdir(), "logtree-node-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, "app.log");
}

/** What `logNumbers(count)` writes. */
export const numberLines = (count) => Array.from({ length: count }, (_, n) => `${n}\n`).join("");
