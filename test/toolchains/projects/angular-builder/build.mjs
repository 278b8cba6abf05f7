// Runs Angular's application builder with our plugin, as @angular-builders/custom-esbuild does.
import { Architect, createBuilder } from "@angular-devkit/architect";
import { TestingArchitectHost } from "@angular-devkit/architect/testing/index.js";
import { logging } from "@angular-devkit/core";
import { buildApplication } from "@angular/build";
import logtree from "logtree/esbuild";

const target = { project: "shop", target: "build" };
const host = new TestingArchitectHost(process.cwd(), process.cwd());
host.getProjectMetadata = async () => ({ root: "", cli: { cache: { enabled: false } } });
host.addBuilder(
  "shop:build",
  createBuilder((options, context) =>
    buildApplication(options, context, { codePlugins: [logtree()] }),
  ),
);
host.addTarget(target, "shop:build", {
  browser: "src/main.ts",
  tsConfig: "tsconfig.json",
  outputPath: "dist",
  index: false,
  optimization: false,
  aot: true,
});

const logger = new logging.Logger("build");
logger.subscribe(({ message }) => console.log(message));
const run = await new Architect(host).scheduleTarget(target, {}, { logger });
const { success } = await run.result;
await run.stop();
process.exit(success ? 0 : 1);
