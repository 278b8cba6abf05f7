import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, inject, onTestFinished } from "vitest";
import { freePort } from "../../../scripts/browsers/free-port.js";
import { until } from "../../../scripts/browsers/until.js";

/** A user's shell: nothing from npm or the test runner, and no telemetry. */
const ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_|VITEST|NODE_ENV$|TEST$|MODE$|DEV$|PROD$|SSR$|BASE_URL$)/.test(name),
    ),
  ),
  DO_NOT_TRACK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  NO_COLOR: "1",
};

function start(cwd, command, args) {
  // In a group of its own, so that a server's children can be stopped with it.
  const child = spawn(command, args, {
    cwd,
    env: ENVIRONMENT,
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  return { child, closed: once(child, "close"), output: () => output };
}

/**
 * A copy of `projects/<name>` for the tests of a file or a `describe`, into which a plain
 * `npm install` has put the packed library, and `packages` beside those that it lists.
 */
export function useProject(name, packages = []) {
  const project = {
    /** Set before the first test. */
    root: "",
    /** Resolves to all that the command printed, and rejects with it if the command fails. */
    async run(command, ...args) {
      const { closed, output } = start(project.root, command, args);
      const [status] = await closed;
      if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${output()}`);
      return output();
    },
    /** Runs the server that `commandFor(port)` names until the test ends. */
    async serve(commandFor) {
      const port = await freePort();
      const [command, ...args] = commandFor(String(port));
      const { child, closed, output } = start(project.root, command, args);
      onTestFinished(async () => {
        if (child.exitCode === null) process.kill(-child.pid, "SIGKILL");
        await closed;
      });
      const origin = `http://127.0.0.1:${port}`;
      const isUp = () => fetch(`${origin}/favicon.ico`);
      await until("the server", () => child.exitCode !== null || isUp(), 180_000);
      if (child.exitCode !== null) throw new Error(`${command} stopped:\n${output()}`);
      return { origin, output };
    },
    write(path, content) {
      mkdirSync(dirname(join(project.root, path)), { recursive: true });
      writeFileSync(join(project.root, path), content);
    },
  };
  beforeAll(async () => {
    project.root = realpathSync(mkdtempSync(join(tmpdir(), `logtree-${name}-`)));
    cpSync(join(import.meta.dirname, "../projects", name), project.root, { recursive: true });
    await project.run("npm", "install", "--no-audit", "--no-fund", inject("tarball"), ...packages);
  });
  afterAll(() => rmSync(project.root, { recursive: true, force: true, maxRetries: 5 }));
  return project;
}
