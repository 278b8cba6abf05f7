// What may stand between a name and its value in text. The first row that matches counts.
import type { Attachment } from "../kinds.js";
import { anyOf } from "../patterns.js";

export interface Separator {
  pattern: RegExp;
  attachment: Attachment;
  /** The name is just a part of a path or a list, so the value must look like a key. */
  isLoose?: boolean;
  /** With `token` for the name and `…` for the value. The build leaves examples out. */
  example: string;
}

/** Every separator starts with one of these. */
export const SEPARATOR_STARTS = "\"'`] \t\r\n=:：>/,";

export const SEPARATORS: Separator[] = [
  {
    pattern: anyOf(
      /["'](?: \w{1,9}="[^"<]{0,99}"){0,4} value=|" with value /iy,
      /["'],?\s{0,40}["']?(?:value|content|payload|input)["']?[:=] ?/,
    ),
    attachment: "assigned",
    example: '<input name="token" value="…">',
  },
  {
    pattern: /["'`\]]{0,2}[ \t]{0,20}(?:=>|:?={1,3})(?:\s{0,40}(?=["'])|[ \t]{0,20})/y,
    attachment: "assigned",
    example: "user[token]=…",
  },
  {
    pattern: /["'`]\]?[ \t]{0,20}[:：](?![:/])\s{0,40}/y,
    attachment: "assigned",
    example: '{"token": "…"}',
  },
  { pattern: /(?<=:[\w-]{2,64}):(?=\w)/y, attachment: "adjacent", example: "user:token:…" },
  {
    pattern: /\]?[ \t]{0,20}[:：](?:\s{1,40}(?=["'])|(?![:/\r\n])[ \t]{0,20})/y,
    attachment: "labelled",
    example: "token: …",
  },
  {
    pattern: /(?<=[[(]["'][\w.-]{1,64})["'],\s?(?=(?:["'][^"']*["']|\d+)[\])])/y,
    attachment: "listed",
    example: 'setItem("token", "…")',
  },
  {
    pattern: /(?: \w{1,9}="[^"<]{0,199}")?>(?=[^<>]{1,9999}<\/)|"\r?\n\r?\n/y,
    attachment: "assigned",
    example: "<token>…</token>",
  },
  { pattern: /(?<=--[\w-]{2,64}) (?!-)/y, attachment: "assigned", example: "--token …" },
  {
    pattern:
      /(?:(?<=\w\[\w{1,40})])?(?:(?: for \S{1,40}?)?(?: is| was|:)| ->?)?\s{1,9}(?=["']|[^\s\d]{0,15}[\d!@#$*^]|\S{16})/y,
    attachment: "adjacent",
    example: "the token for ann is …",
  },
  {
    pattern: /(?:\/|, ?)(?=[\w+/=~-]{16})/y,
    attachment: "adjacent",
    isLoose: true,
    example: "/token/…",
  },
];
