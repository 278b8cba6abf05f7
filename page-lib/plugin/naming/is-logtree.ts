// Apps often import `getLogger` from their own logging set-up. Someone else's function of that name
// must still get the real `import.meta`, so the import is followed to where it comes from.
import { readSource } from "../files/read-source.js";
import { descendants, isFunction, type Node, unwrap } from "../syntax/ast.js";
import { languageOf, parse } from "../syntax/parse.js";
import { GET_LOGGER, getLoggerCalls, traceGetLogger } from "./get-logger-calls.js";

/** The build tool's own resolver, which knows the app's aliases. */
export type Resolve = (specifier: string, importer: string) => Promise<string | undefined>;

const LOGTREE = /^(npm:|https?:\/\/.*\/)?logtree(@[^/]*)?$/;

/** Where a function that does nothing with its first parameter but hand it on sends it. */
function handedOnTo(fn: Node, program: Node): string[] {
  const name: string | undefined = fn.params[0]?.name;
  if (!name) return [];
  const uses = [...descendants(fn.body)].filter((node) => node.name === name);
  const calls = getLoggerCalls(program, fn).filter(({ argument }) => argument.name === name);
  return uses.length === calls.length ? calls.map(({ specifier }) => specifier) : [];
}

/** The modules from which `program` may have the `getLogger` that it exports. */
function sourcesOfExport(program: Node): string[] {
  const statements: Node[] = program.body;
  const declarations = statements
    .map((statement): Node => statement.declaration ?? statement)
    .flatMap((statement): Node[] => statement.declarations ?? [statement]);
  const sourcesOf = (local: Node): string[] => {
    const declaration = declarations.find(({ id }) => id?.name === local.name);
    const value = declaration?.init ? unwrap(declaration.init) : (declaration ?? local);
    if (isFunction(value)) return handedOnTo(value, program);
    const specifier = traceGetLogger(program)(value);
    return specifier ? [specifier] : [];
  };

  for (const { type, source, specifiers, declaration } of statements) {
    if (type !== "ExportNamedDeclaration") continue;
    const declared: Node[] = declaration ? (declaration.declarations ?? [declaration]) : [];
    const own = declared.find(({ id }) => id?.name === GET_LOGGER);
    if (own) return sourcesOf(own.id);
    const local = (specifiers as Node[]).find(
      ({ exported }) => exported.name === GET_LOGGER,
    )?.local;
    if (local && source) return local.name === GET_LOGGER ? [source.value] : [];
    if (local) return sourcesOf(local);
  }
  return statements
    .filter(({ type, exported }) => type === "ExportAllDeclaration" && !exported)
    .map(({ source }) => source.value);
}

/** Whether the `getLogger` that `importer` has from `specifier` ends in Logtree's. */
export async function isLogtree(
  specifier: string,
  importer: string,
  resolve: Resolve,
  seen = new Set<string>(),
): Promise<boolean> {
  if (LOGTREE.test(specifier)) return true;
  const path = (await resolve(specifier, importer).catch(() => undefined))?.replace(/\?.*/, "");
  if (!path || seen.has(path)) return false;
  seen.add(path);
  const program = parse(readSource(path) ?? "", languageOf(path));
  for (const source of program ? sourcesOfExport(program) : []) {
    if (await isLogtree(source, path, resolve, seen)) return true;
  }
  return false;
}
