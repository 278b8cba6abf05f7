import { basicConfig, StreamHandler } from "logtree";

const lines = [];
const collect = (_, { name, message, error }) =>
  lines.push(`${name}: ${message}${error ? ` (${error.name})` : ""}`);
basicConfig({ handlers: [new StreamHandler(collect)] });
process.on("exit", () => console.log(lines.join("\n")));
