import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findClickHouse } from "../../../scripts/browsers/find.js";
import { freePort } from "../../../scripts/browsers/free-port.js";
import { until } from "../../../scripts/browsers/until.js";

/** It changes no setting, so whatever a page needs must come from the manual's recipe. */
const configFor = (port) => `<yandex>
  <logger><level>error</level><console>1</console></logger>
  <listen_host>127.0.0.1</listen_host>
  <http_port>${port}</http_port>
  <path>./data/</path>
  <mark_cache_size>5368709120</mark_cache_size>
  <users_config>config.xml</users_config>
  <profiles><default/></profiles>
  <users><default>
    <password/><networks><ip>127.0.0.1</ip></networks><profile>default</profile><quota>default</quota>
  </default></users>
  <quotas><default/></quotas>
</yandex>`;

/** A server on loopback, with its data in a folder of its own. */
export async function startClickHouse() {
  const executable = findClickHouse();
  if (!executable)
    throw new Error('ClickHouse is not installed; "npm run test:toolchains" installs it');
  const folder = mkdtempSync(join(tmpdir(), "logtree-clickhouse-"));
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  writeFileSync(join(folder, "config.xml"), configFor(port));
  let child;
  let exited;

  const server = {
    origin,
    /** The answer's rows, each a list of texts. */
    async query(sql) {
      const response = await fetch(origin, {
        method: "POST",
        body: sql,
        signal: AbortSignal.timeout(30_000),
      });
      const text = await response.text();
      if (!response.ok) throw new Error(text);
      return text
        .split("\n")
        .filter(Boolean)
        .map((line) => line.split("\t"));
    },
    async start() {
      child = spawn(executable, ["--config-file=config.xml"], { cwd: folder, stdio: "ignore" });
      exited = once(child, "exit");
      await until("ClickHouse to start", () => server.query("SELECT 1"));
    },
    async kill() {
      child.kill("SIGKILL");
      await exited;
    },
    async remove() {
      await server.kill();
      rmSync(folder, { recursive: true });
    },
  };
  await server.start().catch(async (error) => {
    await server.remove();
    throw error;
  });
  return server;
}
