import { connectWorker, StreamHandler } from "logtree";
import { mountPanel } from "logtree/panel";
import { HttpHandler } from "logtree/remote";

export const worker: Worker = connectWorker(new Worker("worker.js"));
export const stream = new StreamHandler(new WritableStream<string>());
export const remote = new HttpHandler({ url: new URL(location.href) });
mountPanel(document.body).unmount();
