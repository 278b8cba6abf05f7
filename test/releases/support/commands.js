import { execFile } from "node:child_process";
import { promisify, stripVTControlCharacters } from "node:util";

/** Vitest sets these. They would turn a release's production build into a development build. */
const SET_BY_VITEST = /^(VITEST.*|NODE_ENV|TEST|MODE|DEV|PROD|SSR|BASE_URL)$/;

/** Runs a command as a terminal would, and returns what it printed. Its error has the output too. */
export async function runCommand(command, args, cwd) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !SET_BY_VITEST.test(name)),
  );
  const shell = process.platform === "win32" && command === "npm";
  try {
    const options = { cwd, env, shell, maxBuffer: Infinity };
    return (await promisify(execFile)(command, args, options)).stdout;
  } catch (error) {
    const output = stripVTControlCharacters(`${error.message}\n${error.stdout ?? ""}`);
    throw new Error(output.trim(), { cause: error });
  }
}
