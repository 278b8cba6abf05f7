// Firefox's own remote protocol, the only one that reaches into its DevTools. Each packet is
// `<bytes>:<json>`.
import { connect } from "node:net";

/** @import { Marionette } from "./types.js" */

/**
 * @param {number} port
 * @returns {Promise<Marionette>}
 */
export async function connectMarionette(port) {
  const socket = connect(port, "127.0.0.1");
  const waiting = new Map();
  /** @param {number} id */
  const answerTo = (id) => new Promise((resolve, reject) => waiting.set(id, { resolve, reject }));
  let unread = Buffer.alloc(0);
  let lastId = 0;

  socket.on("data", (data) => {
    unread = Buffer.concat([unread, data]);
    for (let colon; (colon = unread.indexOf(":")) > 0;) {
      const end = colon + 1 + Number(unread.toString("ascii", 0, colon));
      if (end > unread.length) break;
      const packet = JSON.parse(unread.toString("utf8", colon + 1, end));
      unread = unread.subarray(end);
      // The greeting is the one packet that is not a list.
      const [, id, error, result] = Array.isArray(packet) ? packet : [1, 0];
      if (error) waiting.get(id).reject(new Error(error.message));
      else waiting.get(id).resolve(result);
      waiting.delete(id);
    }
  });
  socket.on("error", () => {});
  socket.on("close", () => waiting.forEach(({ reject }) => reject(new Error("Firefox has gone"))));
  await answerTo(0);

  return {
    send(command, parameters = {}) {
      const json = JSON.stringify([0, ++lastId, command, parameters]);
      socket.write(`${Buffer.byteLength(json)}:${json}`);
      return answerTo(lastId);
    },
    close: () => socket.destroy(),
  };
}
