import type { Spec } from "./format-spec.js";

export type FormatStyle = "%" | "{" | "$";

export type TemplatePart = string | { field: string; spec: Spec };

interface Syntax {
  /** Matches an escape, a field, or else one stray special character. */
  token: RegExp;
  example: string;
  read(groups: (string | undefined)[]): TemplatePart | undefined;
}

const SYNTAXES: Record<FormatStyle, Syntax> = {
  "%": {
    token: /%%|%\(([^()]+)\)([-+ 0#]*)(\d{1,4})?(?:\.(\d\d?))?([srdiufFeEgGxXo])|%/g,
    example: "%(message)s",
    read([field, flags = "", width, precision, type = ""]) {
      const isText = "sr".includes(type);
      const align = flags.includes("-") ? "<" : flags.includes("0") && !isText ? "=" : ">";
      const sign = flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
      const fill = align === "=" ? "0" : " ";
      const spec = {
        fill,
        align,
        sign,
        width,
        precision,
        type: isText ? "s" : type,
        quoted: type === "r",
        prefixed: flags.includes("#"),
      };
      return field && { field, spec };
    },
  },
  "{": {
    token:
      /\{\{|\}\}|\{((?!\d)[\p{L}\d_.-]+)(?:!([rs]))?(?::(?:([^{}])?([<>^=]))?([-+ ])?(#)?(0)?(\d{1,4})?([,_])?(?:\.(\d\d?))?([sdnfFeEgGxXob%])?)?\}|[{}]/gu,
    example: "{message}",
    read([field, conversion, fill, align, sign, hash, zero, width, grouping, precision, type]) {
      const padding = { fill: fill ?? zero, align: align ?? (zero && "=") };
      const kind = { type: conversion ? "s" : type, quoted: conversion === "r", prefixed: !!hash };
      return field && { field, spec: { ...padding, ...kind, sign, width, grouping, precision } };
    },
  },
  $: {
    token: /\$\$|\$([a-z_]\w*)|\$\{([a-z_][\w.]*)\}|\$/gi,
    example: "${message}",
    read: ([bare, braced, field = bare ?? braced]) => field && { field, spec: {} },
  },
};

export function parseTemplate(format: string, style: FormatStyle, validate = true): TemplatePart[] {
  if (!Object.hasOwn(SYNTAXES, style)) {
    throw new TypeError(`Unknown format style "${String(style)}". Use "%", "{" or "$".`);
  }
  if (typeof format !== "string") throw new TypeError("A format must be a string.");
  const { token, example, read } = SYNTAXES[style];
  const fail = (problem: string): never => {
    throw new SyntaxError(
      `Bad format "${format}": ${problem}. In style "${style}" a field is ${example}.`,
    );
  };
  const parts: TemplatePart[] = [];
  let done = 0;
  for (const match of format.matchAll(token)) {
    const [whole, ...groups] = match;
    if (whole.length === 1 && !validate) continue;
    if (whole.length === 1) fail(`cannot read the "${whole}" at position ${match.index + 1}`);
    parts.push(format.slice(done, match.index), read(groups) ?? whole.slice(1));
    done = match.index + whole.length;
  }
  if (validate && parts.every((part) => typeof part === "string")) fail("it has no field");
  return [...parts, format.slice(done)];
}
