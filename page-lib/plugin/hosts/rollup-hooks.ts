// The hooks that Rollup, Rolldown and Vite share.
import { type Transform, transformChunk } from "../transform.js";

export interface Context {
  meta?: { rolldownVersion?: string };
  resolve(specifier: string, importer: string): Promise<{ id: string } | null>;
}

export interface Build {
  root: string;
  /** A development server has no chunks. */
  makesChunks: boolean;
}

type Result = Promise<{ code: string; map: string | null } | undefined>;

export interface RollupHooks {
  transform(this: Context, code: string, id: string, details?: { moduleType?: string }): Result;
  renderChunk: {
    order: "pre";
    handler(code: string, chunk: { fileName: string }, output: { sourcemap?: unknown }): Result;
  };
}

export const rollupHooks = (transform: Transform, build: Build): RollupHooks => ({
  async transform(code, id, { moduleType = "js" } = {}) {
    if (!/^[jt]sx?$/.test(moduleType)) return undefined;
    const path = id.replace(/\?.*/, "");
    const edited = await transform({
      code,
      path,
      query: id.slice(path.length),
      root: build.root,
      resolve: async (specifier, importer) => (await this.resolve(specifier, importer))?.id,
      language: moduleType === "ts" || moduleType === "tsx" ? moduleType : undefined,
      marksOnly: build.makesChunks && !this.meta?.rolldownVersion,
    });
    return edited && { code: edited.code, map: edited.map(id) };
  },
  renderChunk: {
    // Before anything lowers async functions or drops comments.
    order: "pre",
    async handler(code, { fileName }, { sourcemap }) {
      const edited = await transformChunk(code);
      return edited && { code: edited.code, map: sourcemap ? edited.map(fileName) : null };
    },
  },
});
