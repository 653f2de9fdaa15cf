import type { IToken } from "chevrotain";
import type { Span } from "../diagnostics/source.ts";
import { pathOf, scalarOf } from "./nodes.ts";
import { UNPLACED } from "./recovery/braces.ts";
import { hasDecimalCommas, isInNumber, startsBareList } from "./recovery/commas.ts";
import { explain, missingComma, semicolon } from "./recovery/explain.ts";
import { extentOf, pastBlocks } from "./recovery/extent.ts";
import * as heads from "./recovery/heads.ts";
import type { Slip } from "./recovery/slips.ts";
import { firstFrom } from "./spans.ts";
import * as T from "./tokens.ts";
import type { Block, Broken, Row, Setting, Statement, Value } from "./tree.ts";

export interface Body {
  readonly open: IToken;
  readonly statements: readonly Statement[];
  readonly close: IToken;
}

/**
 * Makes statements of what the parser has matched, and reports one slip at most for each.
 * Positions are indexes of tokens: `first` is a statement's first, and `next` the one after it.
 */
export class StatementBuilder {
  readonly tokens: IToken[];
  private readonly text: string;
  private readonly slips: Slip[];
  /** Where slips were found before parsing, in order. */
  private readonly known: readonly Span[];

  constructor(tokens: IToken[], text: string, slips: Slip[]) {
    this.tokens = tokens;
    this.text = text;
    this.slips = slips;
    this.known = slips.map(({ span }) => span).sort((a, b) => a.start - b.start);
  }

  /** Nothing if it only looks like a row. Commas separate rows only in an `inline` block. */
  row(cells: IToken[], next: number, inline: boolean): Row | undefined {
    if (!this.isSound(cells, next)) return undefined;
    if (!inline && this.tokens[next]?.tokenType === T.Comma) return undefined;
    const end = T.endOf(this.tokens[next - 1]);
    return { kind: "row", start: cells[0].startOffset, end, cells: cells.map(scalarOf) };
  }

  /** Nothing if it only looks like a setting. */
  setting(head: IToken[], value: Value, next: number): Setting | undefined {
    const { tokens } = this;
    const [name] = head;
    if (!this.isSound(head, next) || head.length > 1 || !heads.isName(name)) return undefined;
    const own = tokens.slice(tokens.lastIndexOf(name, next - 1), next);
    if (hasDecimalCommas(own) || startsBareList(tokens, next)) return undefined;
    return { kind: "setting", start: name.startOffset, end: value.end, path: pathOf(name)!, value };
  }

  /** `joint` is a token that wrongly stands between the head and the brace. */
  block(head: IToken[], joint: IToken | undefined, body: Body): Block | Broken {
    const { open, statements, close } = body;
    const span = T.spanOf(head[0], close);
    const path = pathOf(head[0]);
    const isList = joint?.tokenType === T.Equals && areSingleValues(statements);
    const slip = isList
      ? heads.bracedList(head[0], open, close)
      : heads.blockSlip(head, joint, open, this.text);
    const reported = this.isReported(span.start, T.endOf(open));
    if (slip && !reported) this.slips.push(slip);

    const isFaulty = reported || slip !== undefined;
    const isUnclear = isList || close.payload === UNPLACED || (isFaulty && heads.isUnclear(head));
    if (!path || isUnclear) return { kind: "broken", ...span, path };
    return {
      kind: "block",
      ...span,
      path,
      label: head[1] && !heads.hasColon(head) ? scalarOf(head[1]) : undefined,
      body: T.spanOf(open, close),
      statements,
      damaged: isFaulty || statements.some(({ kind }) => kind === "broken"),
    };
  }

  /** Checks what separates a statement from its neighbours. */
  finish(statement: Statement, first: number, comma: number | undefined): Statement {
    const { tokens } = this;
    if (comma !== undefined && tokens[comma].image === ";") {
      this.slips.push(semicolon(tokens[comma], tokens[comma + 1]));
    }
    const followsBrace = tokens[first - 1]?.tokenType === T.CloseBrace;
    if (!followsBrace || statement.kind === "broken") return statement;
    this.slips.push(missingComma(tokens[first - 1], tokens[first]));
    const { kind, start, end } = statement;
    return kind === "row" ? { kind: "broken", start, end } : statement;
  }

  /** A statement whose token `misfit` breaks the grammar, and where parsing goes on. */
  broken(first: number, misfit: number): { broken: Broken; next: number } {
    const extent = extentOf(this.tokens, first);
    const next = pastBlocks(this.tokens, extent.end);
    const tokens = this.tokens.slice(first, next);
    const span = T.spanOf(tokens[0], tokens.at(-1));
    if (!this.isReported(span.start, this.tokens[next]?.startOffset ?? Infinity)) {
      // A list that runs into a brace is not known to be unclosed.
      const unclosed = next === extent.end ? extent.unclosed : undefined;
      this.slips.push(explain({ tokens, at: misfit - first, unclosed, text: this.text }));
    }
    return { broken: { kind: "broken", ...span, path: heads.intendedPath(tokens) }, next };
  }

  /** Whether a row or setting ends where the parser stopped, and hides no slip. */
  private isSound(head: IToken[], next: number): boolean {
    const after: IToken | undefined = this.tokens[next];
    const end = after?.tokenType === T.Comma ? T.endOf(after) : (after?.startOffset ?? Infinity);
    return (
      T.endsStatement(after) &&
      !this.isReported(head[0].startOffset, end) &&
      !heads.hasColon(head) &&
      !isInNumber(this.tokens, next)
    );
  }

  private isReported(start: number, end: number): boolean {
    return this.known.length > 0 && this.known[firstFrom(this.known, start)]?.start < end;
  }
}

function areSingleValues(statements: readonly Statement[]): boolean {
  const isValue = (item: Statement): boolean => item.kind === "row" && item.cells.length === 1;
  return statements.length > 0 && statements.every(isValue);
}
