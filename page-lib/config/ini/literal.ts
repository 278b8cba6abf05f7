// Parses a Python literal, with arithmetic and a few names. Nothing is evaluated as code.
import { put } from "../../../shared/values.js";
import { type Token, tokensOf } from "./tokens.js";

const MAX_DEPTH = 50;
const CONSTANTS = new Map<string, unknown>([
  ["True", true],
  ["False", false],
  ["None", null],
]);

type Arithmetic = Record<string, (left: number, right: number) => number>;

/** From the loosest to the tightest. */
const OPERATORS: Arithmetic[] = [
  { "<<": (left, right) => left * 2 ** right },
  { "+": (left, right) => left + right, "-": (left, right) => left - right },
  {
    "*": (left, right) => left * right,
    "/": (left, right) => left / right,
    "//": (left, right) => Math.floor(left / right),
    "%": (left, right) => left - right * Math.floor(left / right),
  },
];

function asNumber(value: unknown, sign: string): number {
  if (typeof value !== "number") throw new Error(`"${sign}" works only on numbers here`);
  if (!Number.isFinite(value)) throw new Error(`"${sign}" gives no usable number`);
  return value;
}

class Parser {
  #at = 0;
  #depth = 0;

  constructor(
    private readonly tokens: Token[],
    private readonly valueOf: (name: string) => unknown,
  ) {}

  get #nextSign(): string {
    const token = this.tokens[this.#at];
    return token?.kind === "sign" ? token.text : "";
  }

  #take(sign: string): boolean {
    if (this.#nextSign !== sign) return false;
    this.#at++;
    return true;
  }

  #unexpected(expected: string): Error {
    return new Error(`expected ${expected}, not ${this.tokens[this.#at]?.text ?? "the end"}`);
  }

  /** Items up to `closer`, or without one to the end, and whether a comma made them a tuple. */
  #readItems(
    closer?: string,
    read = () => this.#readOperation(),
  ): [items: unknown[], isTuple: boolean] {
    const items: unknown[] = [];
    const isClosed = (): boolean => (closer ? this.#take(closer) : this.#at === this.tokens.length);
    while (!isClosed()) {
      items.push(read());
      if (isClosed()) return [items, items.length > 1];
      if (!this.#take(",")) throw this.#unexpected(`a comma${closer ? ` or ${closer}` : ""}`);
    }
    return [items, true];
  }

  readTuple(closer?: string): unknown {
    const [items, isTuple] = this.#readItems(closer);
    return isTuple ? items : items[0];
  }

  #readOperation(tier = 0): unknown {
    const operators = OPERATORS[tier];
    if (!operators) return this.#readSigned();
    let left = this.#readOperation(tier + 1);
    for (let sign; Object.hasOwn(operators, (sign = this.#nextSign));) {
      this.#at++;
      const right = this.#readOperation(tier + 1);
      left =
        sign === "+" && typeof left === "string" && typeof right === "string"
          ? left + right
          : asNumber(operators[sign]?.(asNumber(left, sign), asNumber(right, sign)), sign);
    }
    return left;
  }

  #readSigned(): unknown {
    if (++this.#depth > MAX_DEPTH) throw new Error("it is nested too deeply");
    let value: unknown;
    if (this.#take("-")) value = -asNumber(this.#readSigned(), "-");
    else if (this.#take("+")) value = asNumber(this.#readSigned(), "+");
    else {
      value = this.#readAtom();
      if (this.#take("**"))
        value = asNumber(asNumber(value, "**") ** asNumber(this.#readSigned(), "**"), "**");
    }
    this.#depth--;
    return value;
  }

  #readDictionary(): object {
    const dictionary = {};
    this.#readItems("}", () => {
      const key = this.#readOperation();
      if (typeof key === "object" || !this.#take(":")) throw this.#unexpected("a key and a colon");
      put(dictionary, String(key), this.#readOperation());
    });
    return dictionary;
  }

  #readAtom(): unknown {
    if (this.#take("(")) return this.readTuple(")");
    if (this.#take("[")) return this.#readItems("]")[0];
    if (this.#take("{")) return this.#readDictionary();
    const token = this.tokens[this.#at];
    if (!token || token.kind === "sign") throw this.#unexpected("a value");
    this.#at++;
    if (token.kind === "value") return this.#joinStrings(token.value, token.text);
    if (this.#nextSign === "(" || this.#nextSign === "[")
      throw new Error(`${token.text} is not run. Work the value out, and pass it in { defaults }`);
    return CONSTANTS.has(token.text) ? CONSTANTS.get(token.text) : this.valueOf(token.text);
  }

  /** Strings side by side are one. */
  #joinStrings(first: string | number, text: string): unknown {
    if (Number.isNaN(first)) throw new Error(`${text} is not a number`);
    let value = first;
    for (let next = this.tokens[this.#at]; next?.kind === "value"; next = this.tokens[++this.#at]) {
      if (typeof value !== "string" || typeof next.value !== "string") break;
      value += next.value;
    }
    return value;
  }
}

/** A tuple becomes a list, and None `null`. Throws an error that says what is wrong. */
export const parseLiteral = (source: string, valueOf: (name: string) => unknown): unknown =>
  new Parser(tokensOf(source), valueOf).readTuple();
