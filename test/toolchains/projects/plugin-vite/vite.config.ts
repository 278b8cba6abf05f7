import { svelte } from "@sveltejs/vite-plugin-svelte";
import vue from "@vitejs/plugin-vue";
import logtree from "logtree/vite";
import { defineConfig, type Plugin, type PluginOption } from "vite";
import { jsxInJs } from "./jsx-in-js.js";

const plugin: Plugin = logtree({ dependencies: ["slow-sdk"] });

export default defineConfig(({ mode }) => ({
  plugins: [mode !== "plain" && plugin, jsxInJs() as PluginOption, vue(), svelte()],
  build: { sourcemap: true },
}));
