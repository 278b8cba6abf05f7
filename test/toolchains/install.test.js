import { execFile } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launch } from "../../scripts/browsers/launch.js";
import { ROOT } from "../../scripts/project.js";
import { usePanel } from "../e2e/support/panel.js";
import { startSite } from "../e2e/support/site.js";

const folder = mkdtempSync(join(tmpdir(), "logtree-install-"));
const checkout = join(folder, "logtree");
afterAll(() => rmSync(folder, { recursive: true }));

async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, shell: process.platform === "win32" }))
      .stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

// A copy of the working tree, so that uncommitted changes are tested and dist/ is left alone.
beforeAll(async () => {
  const files = await run(
    ROOT,
    "git",
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  );
  for (const file of files.split("\0").filter((each) => each && existsSync(join(ROOT, each))))
    cpSync(join(ROOT, file), join(checkout, file));
  await run(checkout, "git", "init", "--quiet");
  await run(checkout, "git", "add", "--all");
  await run(
    checkout,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "commit",
    "--quiet",
    "--no-gpg-sign",
    "-m",
    "copy",
  );
});

const SOURCES = {
  "a git URL": () => `git+${pathToFileURL(checkout)}`,
  async "the tarball"() {
    symlinkSync(join(ROOT, "node_modules"), join(checkout, "node_modules"), "junction");
    return join(
      checkout,
      (await run(checkout, "npm", "pack", "--silent")).trim().split("\n").at(-1),
    );
  },
};

test.each(Object.keys(SOURCES))(
  "%s installs into a new Vite app, which type-checks, builds and logs",
  { timeout: 900_000 },
  async (source) => {
    const app = join(folder, source.replaceAll(" ", "-"));
    mkdirSync(app);
    cpSync(join(ROOT, "test/toolchains/projects/new-app"), app, { recursive: true });
    const { vite, typescript } = JSON.parse(
      readFileSync(join(ROOT, "package.json"), "utf8"),
    ).devDependencies;
    await run(
      app,
      "npm",
      "install",
      "--prefer-offline",
      await SOURCES[source](),
      `vite@${vite}`,
      `typescript@${typescript}`,
    );
    await run(app, "npx", "tsc");
    await run(app, "npx", "vite", "build");
    const inNode = await run(
      app,
      "node",
      "--input-type=module",
      "-e",
      'import { getLogger } from "logtree"; getLogger().setLevel(10); getLogger("server").info("hello")',
    );
    expect(inNode).toMatch(/^[\d:.]{12} INFO server hello\n$/);

    const [site, browser] = [await startSite({ app: join(app, "dist") }), await launch("chromium")];
    onTestFinished(() => browser.close().finally(site.close));
    await browser.tab.goto(`${site.origin}/app/`);
    await browser.tab.openDevTools();
    await expect
      .poll(() => usePanel(browser.tab).text('[aria-label="Records"]'))
      .toMatch(/INFOshop\.carthello password: \[redacted]\s*start/);
  },
);
