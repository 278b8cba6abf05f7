import type { Node } from "./ast.js";

/** The names that a parameter or the left side of a declaration binds. */
export function namesIn(pattern: Node | null | undefined): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return pattern.properties.flatMap(namesIn);
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "Property":
      return namesIn(pattern.value);
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "RestElement":
      return namesIn(pattern.argument);
    case "TSParameterProperty":
      return namesIn(pattern.parameter);
    default:
      return [];
  }
}

/** The names that `node` itself declares, as a variable, function, class, import or parameter. */
export function namesDeclaredBy(node: Node): string[] {
  const imported = node.type.startsWith("Import") ? node.local : undefined;
  return [node.id, node.param, imported, ...(node.params ?? [])].flatMap(namesIn);
}
