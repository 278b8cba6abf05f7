/** An ESTree node. Only the few fields that the transforms read are ever looked at. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a full ESTree type adds only casts
export type Node = { type: string; start: number; end: number } & Record<string, any>;

export const childrenOf = (node: Node): Node[] =>
  Object.values(node)
    .flat()
    .filter((value): value is Node => typeof value?.type === "string" && "start" in value);

export const isFunction = ({ type }: Node): boolean =>
  /Function(Declaration|Expression)$/.test(type);

export function* descendants(
  node: Node,
  enters: (node: Node) => boolean = () => true,
): Generator<Node> {
  const waiting = [node];
  for (let next; (next = waiting.pop());) {
    yield next;
    if (enters(next)) for (const child of childrenOf(next)) waiting.push(child);
  }
}
