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

/** `node` and what lies in it, down to but not inside the functions that it holds. */
export const ownNodes = (node: Node): Node[] => [...descendants(node, (next) => !isFunction(next))];

/** Parentheses and type assertions, which do nothing when the program runs. */
export const isTransparent = ({ type }: Node): boolean =>
  /^(Parenthesized|TypeCast|TSAs|TSSatisfies|TSNonNull)Expression$|^TSTypeAssertion$/.test(type);

export const unwrap = (node: Node): Node => (isTransparent(node) ? unwrap(node.expression) : node);

/** Where `pattern` next ends in the punctuation from `from` on, past any comments. */
export function endOfNext(pattern: RegExp, code: string, from: number): number {
  const search = new RegExp(`/\\*[^]*?\\*/|//.*|(${pattern.source})`, "g");
  search.lastIndex = from;
  for (let match; (match = search.exec(code));) if (match[1]) return search.lastIndex;
  throw new SyntaxError(`Expected ${pattern.source}.`);
}
