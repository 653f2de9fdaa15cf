// A reader for the YAML that write.ts makes. A general parser needs gigabytes for a million runs.
import { LIMITS } from "../../limits.ts";
import { formatNumber, isPlain } from "./scalars.ts";

/** With `text`, numbers and the like are left as they were typed. */
export type ScalarMode = "typed" | "text";

type Mapping = Record<string, unknown>;

class OtherLayout extends Error {}

const WORD = /[^\s"#,:[\]{}]+(?: +[^\s"#,:[\]{}]+)*/y;
const QUOTED = /"(?:[^"\\\n]|\\.)*"/y;
const BLANK_LINES = /(?: *(?:#.*)?\r?\n)*/y;
const LINE_END = /(?: +#.*| *)(?:\r?\n|$)/y;
const CONSTANTS = new Map<string, unknown>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** Undefined for any text that it is not sure of, which is then for a general parser to judge. */
export function readOwnLayout(text: string, mode: ScalarMode): object | undefined {
  try {
    return new Reader(text, mode).document();
  } catch (error) {
    // A pattern throws a RangeError on millions of repeats, which nothing of ours has.
    if ([OtherLayout, SyntaxError, RangeError].some((kind) => error instanceof kind)) return;
    throw error;
  }
}

class Reader {
  private at = 0;
  /** Of the line being read; −1 at the end of the text. */
  private indent = 0;

  constructor(
    private readonly text: string,
    private readonly mode: ScalarMode,
  ) {}

  document(): object {
    this.startLine();
    this.assume(this.indent === 0);
    const root = this.blockMapping(0, 1);
    this.assume(this.indent === -1);
    return root;
  }

  private blockMapping(indent: number, depth: number): Mapping {
    const mapping: Mapping = {};
    this.assume(depth < LIMITS.nesting);
    do {
      const key = this.key();
      if (this.match(LINE_END) === undefined) {
        this.assume(this.take(" "));
        this.put(mapping, key, this.restOfLine(depth));
        continue;
      }
      this.startLine();
      this.assume(this.indent > indent);
      const block = this.text.startsWith("- ", this.at)
        ? this.blockList(this.indent, depth + 1)
        : this.blockMapping(this.indent, depth + 1);
      this.put(mapping, key, block);
    } while (this.indent === indent);
    return mapping;
  }

  private blockList(indent: number, depth: number): unknown[] {
    const list: unknown[] = [];
    do {
      this.assume(this.take("- "));
      const start = this.at;
      const isMapping = (this.match(QUOTED) ?? this.match(WORD)) && this.take(":");
      this.at = start;
      list.push(isMapping ? this.blockMapping(indent + 2, depth + 1) : this.restOfLine(depth));
    } while (this.indent === indent);
    return list;
  }

  private restOfLine(depth: number): unknown {
    const value = this.flow(depth + 1);
    this.assume(this.match(LINE_END) !== undefined);
    this.startLine();
    return value;
  }

  private flow(depth: number): unknown {
    this.assume(depth < LIMITS.nesting);
    if (this.take("[")) {
      const list: unknown[] = [];
      if (this.take("]")) return list;
      do list.push(this.flow(depth + 1));
      while (this.take(", "));
      this.assume(this.take("]"));
      // A list that grew by pushes holds spare room, which adds up over a million rows.
      return list.slice();
    }
    if (!this.take("{")) return this.scalar();
    const mapping: Mapping = {};
    if (this.take("}")) return mapping;
    do {
      this.assume(this.take(" "));
      const key = this.key();
      this.assume(this.take(" "));
      this.put(mapping, key, this.flow(depth + 1));
    } while (this.take(","));
    this.assume(this.take(" }"));
    return mapping;
  }

  private scalar(): unknown {
    const word = this.match(WORD);
    if (word === undefined) return this.quoted();
    const number = Number(word);
    if (Number.isFinite(number) && formatNumber(number) === word) {
      return this.mode === "text" ? word : number;
    }
    if (CONSTANTS.has(word)) return this.mode === "text" ? word : CONSTANTS.get(word);
    this.assume(isPlain(word));
    return word;
  }

  private key(): string {
    const word = this.match(WORD);
    this.assume(word === undefined || word === "y" || isPlain(word));
    const key = word ?? this.quoted();
    this.assume(this.take(":"));
    return key;
  }

  private quoted(): string {
    return JSON.parse(this.match(QUOTED) ?? "");
  }

  private put(mapping: Mapping, key: string, value: unknown): void {
    this.assume(!Object.hasOwn(mapping, key));
    if (key !== "__proto__") mapping[key] = value;
    else Object.defineProperty(mapping, key, { value, enumerable: true });
  }

  private startLine(): void {
    this.match(BLANK_LINES);
    const start = this.at;
    while (this.text[this.at] === " ") this.at++;
    this.indent = this.at < this.text.length ? this.at - start : -1;
  }

  private take(expected: string): boolean {
    if (!this.text.startsWith(expected, this.at)) return false;
    this.at += expected.length;
    return true;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return undefined;
    return this.text.slice(this.at, (this.at = pattern.lastIndex));
  }

  private assume(condition: boolean): void {
    if (!condition) throw new OtherLayout();
  }
}
