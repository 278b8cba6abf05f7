// Safari's engine, through WebKitGTK's WebDriver. It takes no extension, so there is only the page.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { freePort } from "./free-port.js";
import { callSource, until } from "./until.js";

/** @import { Script, Untyped } from "./types.js" */

export async function launchWebKit() {
  const port = await freePort();
  const driver = spawn(
    "xvfb-run",
    ["-a", "WebKitWebDriver", "--host=127.0.0.1", `--port=${port}`],
    { detached: true, stdio: "ignore" },
  );
  await once(driver, "spawn");

  /**
   * @param {string} method
   * @param {string} path
   * @param {object} [body]
   * @returns {Promise<Untyped>}
   */
  async function ask(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }
  const stop = () => process.kill(-Number(driver.pid), "SIGTERM");

  try {
    await until("WebKit's driver", () => ask("GET", "/status"));
    const { sessionId } = await ask("POST", "/session", { capabilities: {} });
    /** @type {(path: string, body: object) => Promise<Untyped>} */
    const tell = (path, body) => ask("POST", `/session/${sessionId}${path}`, body);
    /** @type {(fn: Script, ...args: unknown[]) => Promise<Untyped>} */
    const inPage = (fn, ...args) =>
      tell("/execute/sync", { script: `return ${callSource(fn, args)}`, args: [] });
    return {
      /** @param {string} url */
      goto: (url) => tell("/url", { url }),
      inPage,
      /**
       * A trusted click on the element that `find` returns in the page.
       * @param {Script} find
       * @param {unknown[]} args
       */
      async click(find, ...args) {
        const [id] = Object.values(await until("an element to click", () => inPage(find, ...args)));
        await tell(`/element/${id}/click`, {});
      },
      screenshot: async () =>
        Buffer.from(await ask("GET", `/session/${sessionId}/screenshot`), "base64"),
      close: () => ask("DELETE", `/session/${sessionId}`).finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}
