import { basicConfig, StreamHandler } from "logtree";

export { getLogger } from "logtree";

export const lines: string[] = [];

const handler = new StreamHandler((_, { name, scope, message }) => {
  lines.push(`${name} ${scope?.name} ${message}`);
});
basicConfig({ level: "info", handlers: [handler] });
