// The colours of terminal output. They are the sixteen basic ones, which follow the user's theme.

/** The parameters of the escape sequence that starts each style. */
const STYLES = {
  dim: "2",
  debug: "34",
  info: "32",
  warning: "33",
  error: "31",
  critical: "1;97;41",
  logger: "36",
  key: "35",
  string: "32",
  literal: "33",
};

export type Style = keyof typeof STYLES;

export type Paint = (style: Style, text: string) => string;

export const withoutColor: Paint = (_, text) => text;

export const withColor: Paint = (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m`;

/** Reads the environment as Node does, where `FORCE_COLOR` wins over everything else. */
export function takesColor(stream: { isTTY?: boolean } | undefined): boolean {
  try {
    const { FORCE_COLOR, NO_COLOR, NODE_DISABLE_COLORS, TERM } = process.env;
    if (FORCE_COLOR !== undefined) return ["", "true", "1", "2", "3"].includes(FORCE_COLOR);
    return !!stream?.isTTY && !NO_COLOR && !NODE_DISABLE_COLORS && TERM !== "dumb";
  } catch {
    // Deno refuses to show the environment without a permission.
    return false;
  }
}
