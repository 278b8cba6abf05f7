// A loader for webpack, Rspack and Turbopack.
import { dirname } from "node:path";
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import { type Chain, mayPrecedeReactCompiler, precedesTranspiler } from "./hosts/loader-chain.js";
import type { LogtreePluginOptions } from "./options.js";
import { type Edited, makeTransform } from "./transform.js";

export type { LogtreePluginOptions };

interface Context extends Chain {
  resourcePath: string;
  resourceQuery?: string;
  sourceMap?: boolean;
  _module?: { type?: string };
  getOptions(): LogtreePluginOptions & { onlyBeforeTranspiler?: boolean };
  getResolve(options: object): (folder: string, specifier: string) => Promise<string | false>;
  async(): (error: unknown, content?: unknown, map?: unknown, meta?: unknown) => void;
}

/** Asks for bytes, so that a file which is only copied comes through unharmed. */
export const raw = true;

async function transformResource(context: Context, content: unknown): Promise<Edited | undefined> {
  const { onlyBeforeTranspiler, ...options } = context.getOptions();
  const transform = makeTransform(options);
  if (context._module?.type?.startsWith("asset")) return undefined;
  if (onlyBeforeTranspiler && !precedesTranspiler(context)) return undefined;
  return transform({
    code: String(content),
    path: context.resourcePath,
    query: context.resourceQuery,
    root: context.rootContext,
    resolve: async (specifier, importer) =>
      (await context.getResolve({})(dirname(importer), specifier)) || undefined,
    precedesReactCompiler: () => mayPrecedeReactCompiler(context),
  });
}

function chainMaps(own: string, earlier: unknown): unknown {
  if (!earlier) return JSON.parse(own);
  try {
    return { ...remapping([own, earlier as SourceMapInput], () => null) };
  } catch {
    // No line has moved, so the earlier map is still nearly right.
    return earlier;
  }
}

/** Carries scopes across `await`, and names loggers after their modules. */
export default function logtree(
  this: unknown,
  content: unknown,
  map?: unknown,
  meta?: unknown,
): void {
  const context = this as Context;
  const done = context.async();
  transformResource(context, content).then((edited) => {
    if (!edited) return done(null, content, map, meta);
    const wantsMap = context.sourceMap || map;
    done(
      null,
      edited.code,
      wantsMap ? chainMaps(edited.map(context.resourcePath), map) : undefined,
    );
  }, done);
}
