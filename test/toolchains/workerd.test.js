import { test } from "vitest";
import { expectPaidLine } from "./support/checkout.js";
import { useProject } from "./support/project.js";

const project = useProject("workerd");

const configuration = (date, flags) => `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [(name = "shop", worker = (
    modules = [(name = "worker.js", esModule = embed "dist/worker.js")],
    compatibilityDate = "${date}",
    compatibilityFlags = ${JSON.stringify(flags)},
  ))],
  sockets = [(name = "http", http = (), service = "shop")],
);`;

test.each([
  ["nodejs_compat and no plugin", "2025-10-01", ["nodejs_compat"], []],
  ["no weak references, no Node and the plugin", "2024-01-01", [], ["--plugin"]],
])("workerd with %s", async (_, date, flags, buildArguments) => {
  await project.run("node", "build.js", ...buildArguments);
  project.write("config.capnp", configuration(date, flags));
  const { origin } = await project.serve((port) => [
    "npx",
    "workerd",
    "serve",
    "config.capnp",
    `--socket-addr=http=127.0.0.1:${port}`,
  ]);
  expectPaidLine(await (await fetch(origin)).text());
});
