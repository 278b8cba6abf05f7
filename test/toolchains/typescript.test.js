import { expect, test } from "vitest";
import { useProject } from "./support/project.js";

const project = useProject("typescript");

const NODE10 = "--module commonjs --moduleResolution node --esModuleInterop";
const NODE16 = "--module node16 --moduleResolution node16";
const BUNDLER = "--module esnext --moduleResolution bundler";

// `skipLibCheck` is off, as it is by default.
test.each([
  ["5.0", `${NODE10} server.ts page.ts`],
  ["5.0", `${NODE16} --lib es2020 server.ts mixed.mts`],
  ["5.0", `${BUNDLER} --target es2020 server.ts page.ts`],
  ["5.9", `${NODE10} --target es2017 server.ts page.ts using.ts`],
  ["5.9", `${NODE16} --lib es2022 server.ts mixed.mts using.ts`],
  ["5.9", `${BUNDLER} --target esnext --exactOptionalPropertyTypes server.ts page.ts using.ts`],
  ["7", `--module nodenext --lib es2022 server.ts mixed.mts using.ts`],
  ["7", `${BUNDLER} --verbatimModuleSyntax server.ts page.ts using.ts`],
])("TypeScript %s checks %s", async (version, settings) => {
  const common = "--strict --declaration --outDir dist";
  const compiler = `node_modules/typescript-${version}/bin/tsc`;
  expect(await project.run("node", compiler, ...`${common} ${settings}`.split(" "))).toBe("");
});
