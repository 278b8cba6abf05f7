import { collect, PASSWORD, report } from "./support.js";

collect("warning");
const { socket } = await import("../built/socket-io.js");
socket.on("connect", async () => {
  await socket.emitWithAck("login", { password: PASSWORD });
  socket.close();
  report();
});
