import { scope } from "logtree";
import { getLogger, lines } from "./logging";

scope("background", async () => {
  getLogger(import.meta).info(await "from a module worker");
  postMessage(lines[0]);
});
