import { scope } from "logtree";
import { call } from "slow-sdk";
import { mount } from "svelte";
import { createApp } from "vue";
import Cart from "./Cart.vue";
import { getLogger, lines } from "./logging";
import Pay from "./Pay.svelte";
import { view } from "./view.js";

const log = getLogger(import.meta);
const answerOf = (worker) =>
  new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
const task = async () => postMessage(await "from text");

scope("checkout", async () => {
  if (import.meta.env.DEV) await import("./only-in-development.js");
  await createApp(Cart).mount("#vue").add();
  await mount(Pay, { target: document.querySelector("#svelte") }).pay();
  await view(log.info);
  await call(() => log.info("from a dependency"));
  log.info(await answerOf(new Worker(new URL("./worker.js", import.meta.url))));
  log.info(await answerOf(new Worker(URL.createObjectURL(new Blob([`(${task})()`])))));
  lines.push(
    await answerOf(new Worker(new URL("./module-worker.js", import.meta.url), { type: "module" })),
  );
  const { debounce } = await import("lodash-es");
  log.info("a lazy", typeof debounce);
  window.lines = lines;
});
