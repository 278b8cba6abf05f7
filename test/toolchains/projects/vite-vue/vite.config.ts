import vue from "@vitejs/plugin-vue";
import logtree from "logtree/vite";
import { defineConfig } from "vite";

export default defineConfig({ plugins: [vue(), logtree()], build: { sourcemap: true } });
