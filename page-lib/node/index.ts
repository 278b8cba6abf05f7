// Offers this folder to the rest of the library. It is built as a file of its own, node.js, so that
// a page's bundler can leave it out. A browser with no bundler does load it, so nothing in this
// folder imports a module of Node, or touches `process` at import.
import { readUntaggedWith } from "../../shared/snapshot/host-objects.js";
import { type NodeSupport, nodeSupport } from "../host/node-support.js";
import { flushConsole, terminalText } from "./console.js";
import { fieldsOfHttpObject } from "./http-objects.js";
import { isNode, onProcessEnd, onProcessExit, onUncaught } from "./process.js";
import { outputTo } from "./writable-output.js";

if (isNode()) {
  const support: NodeSupport = {
    onProcessEnd,
    onProcessExit,
    onUncaught,
    outputTo,
    terminalText,
    flushConsole,
  };
  // What an earlier copy of the library has put there stays.
  Object.assign(nodeSupport, { ...support, ...nodeSupport });
  readUntaggedWith(fieldsOfHttpObject);
}
