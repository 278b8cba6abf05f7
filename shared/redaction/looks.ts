// What a piece of text looks like, whatever its name.
import { setOf } from "./words.js";

/** Counts changes between letters, digits and cases that words in camel case do not have. */
export const irregularity = (text: string): number =>
  text.match(/[a-z](?=[A-Z](?![a-z]{2}))|[a-zA-Z](?=\d)|\d(?=[a-zA-Z])/g)?.length ?? 0;

/** Not a date, a URL, a wallet's address, a path, a bundle's file, or an id with words after it. */
const ONE_LONG_WORD =
  /^(?=[\w+/=.,~%:|!$*-]{16,}$)(?!\d{4}-\d\d-|https?:|0x\w{40}$|([a-z\d]+\/){2}[^A-Z]*$|.*(\.(m?js|css)(:|$)|(-[a-z]{4,9}){2}$))/;
const LONG_RUN =
  /[a-z\d]{20}|[A-Z\d]{20}|^(?=.{24})(?=.*[a-z][A-Z]).*(\d|[A-Z]{3}|[^aeiouy\W_]{8})/;
const CAMEL_CASE = /^([A-Z\d]{1,6}[-_]){0,3}[A-Z]?[a-z]{2,14}([A-Z]{1,5}[a-z]{1,14}){1,8}\d{0,3}$/;

/** Whether a machine, rather than a person, seems to have made this text. */
export const looksGenerated = (text: string): boolean =>
  text.length > 15 &&
  ONE_LONG_WORD.test(text) &&
  (irregularity(text) > 2 || (LONG_RUN.test(text) && !CAMEL_CASE.test(text)));

/** Letters with a digit or symbol, and no address or path. */
export const looksChosen = (text: string): boolean =>
  /^(?![^@]*@.*\.|.*\/)(?=.*([a-z]\d|\w[!@#$%^&*]\w))\S{6,}$/i.test(text);

/** The same, as most sites ask for: long enough, and with a capital or a symbol. */
export const looksStrong = (text: string): boolean =>
  /^(?!\d{4}-)(?=.*[a-z])(?=.*[A-Z!@#$%^&*]).{8}/.test(text) && looksChosen(text);

export const isUuid = (text: string): boolean => /^\w{8}-\w{4}-/.test(text);

/** `email`, `firstName`, `last_seen` */
export const isPlainName = (text: string): boolean =>
  /^[a-z]{2,14}([A-Z_-][a-z]{1,12}){0,3}$/.test(text);

/** Has a word that joins a sentence, or is an error's code. */
const SENTENCE = /^([\p{L}',]+ )+(a|an|the|is|be|not|to|of|too|\d+) |^(too|not|invalid)_[a-z_]+$/u;

/** Starts as text for people does, in any script. */
const WORDS_START =
  /^([¿¡]|\{\{|\p{Lo}|\p{Lu}[\p{L}'’-]*[.:?!,]? |(?=\p{Lu})(\p{L}+-)?\p{L}\p{Ll}+[.:?]?$)/u;

export const isWording = (text: string): boolean => WORDS_START.test(text) || SENTENCE.test(text);

const REMARK_WORDS = setOf(`
  incorrect empty set unset ok yes no not is was must should cannot too the a an at please weak
  strong error unknown user network request step`);

/** A stack frame's position, a status, a measure, a verb, or a setting of its own. */
const REMARK = /^(\d+:\d+|\d{1,3}|[\d.]{1,5}(px|r?em|ms|s|%)|[a-z]+(ing|ed)|[a-z]+(Id)?=[a-z]+)$/i;

/** How a remark after "password:" starts. A variable's name counts too. */
export const isRemark = (text: string): boolean =>
  REMARK_WORDS.has(text.toLowerCase()) || REMARK.test(text) || /^[A-Z]+(_[A-Z]+)+$/.test(text);
