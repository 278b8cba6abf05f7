// In source code a sensitive name is followed by a type, a variable or a call, and not by its value.
import { anyOf, matchAt } from "./patterns.js";

const EXPRESSION = anyOf(
  /(?<= = )(?:await |new |[a-z][A-Za-z.]{2,60}[([]|[a-z.]{2,20}\.env\.)/y, // token = read(input)
  /(?<=\b(?:const|let|var) \w{1,40} = )[a-z]{2,20}\./,
  /(?:(?<== ?)(?:\w{1,20}\()?(?:\?|\$\d\d?|@p?\d\d?)|(?<= = ):\w{1,40})(?![^\s,);"\\])/, // SQL's placeholders
);

const GRAPHQL =
  /\b(?:query|mutation|subscription)[ \w]{0,60}\([\s\\n]{0,20}\$|\b(?:type|input) \w{1,40} {/;
const TYPE_OR_VARIABLE = /(?<=: ?)(?:\$\w+|\[*[A-Z][A-Za-z]*[!\]]*)(?![^\s,)}\\])/y;

/** Makes the test of whether the value at a position in `text` is source code. */
export function sourceCodeIn(text: string): (at: number) => boolean {
  let isGraphQl: boolean | undefined;
  return (at) =>
    !!matchAt(EXPRESSION, text, at) ||
    (!!matchAt(TYPE_OR_VARIABLE, text, at) && (isGraphQl ??= GRAPHQL.test(text)));
}
