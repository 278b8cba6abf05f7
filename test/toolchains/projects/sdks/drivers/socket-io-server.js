// Serves the client, which is built for browsers, and gives it what it needs of one.
import { createServer } from "node:http";
import { Server } from "socket.io";
import XMLHttpRequest from "xmlhttprequest-ssl";
import { listen } from "./listen.js";

const http = createServer();
const server = new Server(http, { allowUpgrades: false });
server.on("connection", (socket) => {
  socket.on("login", (_, acknowledge) => acknowledge());
  socket.on("disconnect", () => server.close());
});
Object.assign(globalThis, { XMLHttpRequest, serverUrl: `http://${await listen(http)}` });
await import("../browser/socket-io.js");
