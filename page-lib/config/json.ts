// JSON as people write it in configuration files, with comments and trailing commas.
import { lineAt } from "./decode.js";
import { refusal } from "./schema.js";

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"?`;
const STRING_OR_COMMENT = new RegExp(String.raw`${STRING}|(?:\/\/|#).*|\/\*[^]*?(?:\*\/|$)`, "g");
const STRING_OR_LAST_COMMA = new RegExp(String.raw`${STRING}|,(?=\s*[}\]])`, "g");

/** What is taken out leaves spaces, so that an error's position still holds. */
const blankUnlessString = (token: string): string =>
  token[0] === '"' ? token : token.replace(/[^\n]/g, " ");

function hintFor(text: string): string {
  if (/^\s*\[[\w :.]+]\s*$/m.test(text)) return " For an INI file, use fileConfig.";
  return /^\s*\{/.test(text) ? "" : " For YAML, pass your parser as { parse }.";
}

export function parseJson(text: string): unknown {
  const plain = text
    .replace(STRING_OR_COMMENT, blankUnlessString)
    .replace(STRING_OR_LAST_COMMA, blankUnlessString);
  if (!plain.trim()) throw refusal("the text is empty");
  try {
    return JSON.parse(plain);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    const where = position ? ` at line ${lineAt(plain, Number(position))}` : "";
    // V8 quotes the text around the fault, which may hold a secret.
    const cause = message.replace(/, (?:\.\.\.)?".*/s, "");
    throw refusal(`not valid JSON${where}: ${cause}.${hintFor(plain)}`);
  }
}
