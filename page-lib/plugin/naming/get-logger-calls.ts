import { descendants, type Node, unwrap } from "../syntax/ast.js";
import { namesDeclaredBy } from "../syntax/bindings.js";

export const GET_LOGGER = "getLogger";

/** A local name for a module's `getLogger`, or for the whole module. */
interface Imported {
  name: string;
  specifier: string;
  isModule: boolean;
}

/** The module that `require("x")` or `await import("x")` loads. */
function loadedBy(value: Node): unknown {
  const { type, argument, callee, arguments: args } = unwrap(value);
  if (type === "AwaitExpression") return unwrap(argument).source?.value;
  return callee?.name === "require" ? args[0]?.value : undefined;
}

function importedBy(node: Node): Imported[] {
  if (node.type === "ImportDeclaration") {
    return (node.specifiers as Node[])
      .filter(({ imported }) => !imported || imported.name === GET_LOGGER)
      .map(({ local, imported }) => ({
        name: local.name,
        specifier: node.source.value,
        isModule: !imported,
      }));
  }
  const specifier = node.type === "VariableDeclarator" && node.init && loadedBy(node.init);
  if (typeof specifier !== "string") return [];
  if (node.id.type === "Identifier") return [{ name: node.id.name, specifier, isModule: true }];
  return ((node.id.properties ?? []) as Node[])
    .filter(({ key, computed }) => !computed && key?.name === GET_LOGGER)
    .map(({ value }) => ({ name: value.name, specifier, isModule: false }));
}

/** Makes a function that tells which module's `getLogger` an expression of `program` is, if any. */
export function traceGetLogger(program: Node): (expression: Node) => string | undefined {
  const nodes = [...descendants(program)];
  const declared = nodes.flatMap(namesDeclaredBy);
  const imports = nodes.flatMap(importedBy);

  function specifierOf({ type, name }: Node, isModule: boolean): string | undefined {
    const meanings = imports.filter((entry) => entry.name === name && entry.isModule === isModule);
    // A name that is declared in any other way too may be shadowed where it is used.
    const isCertain =
      meanings.length === declared.filter((other) => other === name).length &&
      meanings.every(({ specifier }) => specifier === meanings[0]?.specifier);
    return type === "Identifier" && isCertain ? meanings[0]?.specifier : undefined;
  }

  return (expression) => {
    const node = unwrap(expression);
    if (node.type !== "MemberExpression") return specifierOf(node, false);
    const isGetLogger = !node.computed && node.property.name === GET_LOGGER;
    return isGetLogger ? specifierOf(unwrap(node.object), true) : undefined;
  };
}

export interface GetLoggerCall {
  argument: Node;
  specifier: string;
}

/** The calls in `within` of an imported `getLogger` that have an argument. */
export function getLoggerCalls(program: Node, within: Node = program): GetLoggerCall[] {
  const sourceOf = traceGetLogger(program);
  return [...descendants(within)].flatMap(({ type, callee, arguments: args }) => {
    const specifier = type === "CallExpression" && args[0] && sourceOf(callee);
    return specifier ? [{ argument: unwrap(args[0]), specifier }] : [];
  });
}
