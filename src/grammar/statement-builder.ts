import type { IToken } from "chevrotain";
import { pathOf, scalarOf } from "./nodes.ts";
import { UNPLACED } from "./recovery/braces.ts";
import { hasDecimalCommas, isInNumber } from "./recovery/commas.ts";
import { explain, missingComma, semicolon } from "./recovery/explain.ts";
import { extentOf, pastBlocks } from "./recovery/extent.ts";
import { blockHeadSlip, bracedList, detachedBrace, hasColon, isName } from "./recovery/heads.ts";
import { anyWithin, byPosition, type Slip } from "./recovery/slips.ts";
import * as T from "./tokens.ts";
import type { Block, Broken, Row, Setting, Statement, Value } from "./tree.ts";

export interface Body {
  readonly open: IToken;
  readonly statements: readonly Statement[];
  readonly close: IToken;
}

/** Makes statements of what the parser has matched, and reports one slip at most for each. */
export class StatementBuilder {
  readonly tokens: IToken[];
  private readonly text: string;
  private readonly slips: Slip[];
  /** The slips that were found before parsing, in order. */
  private readonly known: readonly Slip[];

  constructor(tokens: IToken[], text: string, slips: Slip[]) {
    this.tokens = tokens;
    this.text = text;
    this.slips = slips;
    this.known = slips.toSorted(byPosition);
  }

  /** A setting or row that ends before token `next`, unless it only looks like one. */
  line(
    head: IToken[],
    value: Value | undefined,
    next: number,
    inline: boolean,
  ): Setting | Row | undefined {
    const { tokens } = this;
    const start = head[0].startOffset;
    const end = T.endOf(tokens[next - 1]);
    const hasComma = tokens[next]?.tokenType === T.Comma;
    const through = hasComma ? T.endOf(tokens[next]) : (tokens[next]?.startOffset ?? Infinity);
    if (!T.endsStatement(tokens[next]) || anyWithin(this.known, start, through)) return undefined;
    if (hasColon(head) || (hasComma && isInNumber(tokens, next))) return undefined;
    if (!value) {
      return hasComma && !inline
        ? undefined
        : { kind: "row", start, end, cells: head.map(scalarOf) };
    }
    if (head.length > 1 || !isName(head[0])) return undefined;
    if (hasComma && T.isScalar(tokens[next + 1]) && T.endsStatement(tokens[next + 2]))
      return undefined;
    if (value.kind === "list") {
      const first = tokens.lastIndexOf(head[0], next - 1);
      if (hasDecimalCommas(tokens.slice(first, next))) return undefined;
    }
    return { kind: "setting", start, end, path: pathOf(head[0])!, value };
  }

  /** `joint` is a token that wrongly stands between the head and the brace. */
  block(
    head: IToken[],
    joint: IToken | undefined,
    { open, statements, close }: Body,
  ): Block | Broken {
    const span = T.spanOf(head[0], close);
    const path = pathOf(head[0]);
    const reported = anyWithin(this.known, span.start, T.endOf(open));
    const isList =
      joint?.tokenType === T.Equals &&
      statements.length > 0 &&
      statements.every((item) => item.kind === "row" && item.cells.length === 1);
    const slip = isList
      ? bracedList(head[0], open, close)
      : (blockHeadSlip(head, this.text) ?? (joint && detachedBrace(head, joint, open, this.text)));
    if (slip && !reported) this.slips.push(slip);
    const unclear =
      head.length > 2 || head[1]?.tokenType === T.Unclosed || /[^\w.:：]/.test(head[0].image);
    if (!path || isList || close.payload === UNPLACED || (unclear && (slip || reported))) {
      return { kind: "broken", ...span, path };
    }
    return {
      kind: "block",
      ...span,
      path,
      label: head[1] && !hasColon(head) ? scalarOf(head[1]) : undefined,
      body: T.spanOf(open, close),
      statements,
      damaged: reported || slip !== undefined || statements.some(({ kind }) => kind === "broken"),
    };
  }

  /** Checks what stands on either side of the statement that began at token `start`. */
  finish(statement: Statement, start: number, comma: number | undefined): Statement {
    const { tokens } = this;
    if (comma !== undefined && tokens[comma].image === ";") {
      this.slips.push(semicolon(tokens[comma], tokens[comma + 1]));
    }
    if (tokens[start - 1]?.tokenType !== T.CloseBrace || statement.kind === "broken")
      return statement;
    this.slips.push(missingComma(tokens[start - 1], tokens[start]));
    return statement.kind === "row"
      ? { kind: "broken", start: statement.start, end: statement.end }
      : statement;
  }

  /** The statement at token `start`, whose token `at` does not fit, and where to go on. */
  broken(start: number, at: number): { broken: Broken; next: number } {
    const { end, unclosed } = extentOf(this.tokens, start);
    const next = pastBlocks(this.tokens, end);
    const tokens = this.tokens.slice(start, next);
    const span = T.spanOf(tokens[0], tokens.at(-1));
    if (!anyWithin(this.known, span.start, this.tokens[next]?.startOffset ?? Infinity)) {
      const hasBrace = next > end;
      this.slips.push(
        explain({
          tokens,
          at: at - start,
          unclosed: hasBrace ? undefined : unclosed,
          text: this.text,
        }),
      );
    }
    const type = tokens[1]?.tokenType;
    const isSetting =
      type === T.Equals ||
      type === T.OpenBracket ||
      tokens[2]?.tokenType === T.Dots ||
      hasColon(tokens);
    return {
      broken: { kind: "broken", ...span, path: isSetting ? pathOf(tokens[0]) : undefined },
      next,
    };
  }
}
