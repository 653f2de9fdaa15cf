import { EmbeddedActionsParser, isRecognitionException, type IToken } from "chevrotain";
import { LIMITS } from "../limits.ts";
import { formulaOf, numberOf, scalarOf } from "./nodes.ts";
import type { Body, StatementBuilder } from "./statement-builder.ts";
import * as T from "./tokens.ts";
import type { List, Statement, Value } from "./tree.ts";

/** Ends parsing at the brace or bracket that passes the limit, so later stages may recurse. */
export class TooDeep extends Error {
  readonly token: IToken;

  constructor(token: IToken) {
    super("nested too deeply");
    this.token = token;
  }
}

/**
 *     statements = (newline | statement ","?)*
 *     statement  = scalar+ ("=" value | body)?
 *     body       = "{" statements "}"
 *     value      = number ".." number ("step" number)? | scalar | formula | list
 *     list       = "[" (value ("," value)* ","?)? "]"      with line breaks between any two
 *
 * It recovers a statement at a time: Chevrotain's own recovery, which inserts and drops single
 * tokens, reports symptoms rather than causes.
 */
export class Parser extends EmbeddedActionsParser {
  /** Chevrotain's index of the last token consumed. */
  declare private currIdx: number;
  private builder: StatementBuilder | undefined;
  private depth = 0;

  constructor({ validate = false } = {}) {
    super(T.TOKENS, { maxLookahead: 1, skipValidations: !validate });
    this.performSelfAnalysis();
  }

  /** The builder's braces must all match. */
  read(builder: StatementBuilder): Statement[] {
    this.builder = builder;
    // Chevrotain appends end markers to the array that it is given.
    this.input = builder.tokens.slice();
    this.depth = 0;
    try {
      return this.statements();
    } finally {
      // The parser lives on, and the tokens of a large file should not.
      this.input = [];
      this.builder = undefined;
    }
  }

  private readonly statements = this.RULE("statements", (): Statement[] => {
    const statements: Statement[] = [];
    let inline = this.depth > 0;
    const lines = [
      { ALT: () => statements.push(this.recovering(inline)) },
      {
        ALT: () => {
          this.CONSUME(T.Newline);
          inline = false;
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.Punctuation);
          this.ACTION(() => statements.push(this.recover(this.currIdx, this.currIdx)));
        },
      },
    ];
    this.MANY(() => this.OR<unknown>(lines));
    return statements;
  });

  private readonly statement = this.RULE("statement", (inline: boolean): Statement | undefined => {
    const head: IToken[] = [];
    this.AT_LEAST_ONE(() => head.push(this.CONSUME(T.Scalar)));
    const joint = this.ACTION(() => this.skipToDetachedBrace());
    const body = this.OPTION(() => this.SUBRULE(this.body));
    if (body && !this.RECORDING_PHASE) return this.builder!.block(head, joint, body);
    const value = this.OPTION2(() => (this.CONSUME(T.Equals), this.SUBRULE(this.value)));
    return this.ACTION(() =>
      value
        ? this.builder!.setting(head, value, this.currIdx + 1)
        : this.builder!.row(head, this.currIdx + 1, inline),
    );
  });

  private readonly body = this.RULE("body", (): Body => {
    const open = this.CONSUME(T.OpenBrace);
    this.ACTION(() => this.descend(open));
    const statements = this.SUBRULE(this.statements);
    this.ACTION(() => this.depth--);
    return { open, statements, close: this.CONSUME(T.CloseBrace) };
  });

  private readonly value = this.RULE("value", (): Value => {
    return this.OR([
      {
        IGNORE_AMBIGUITIES: true,
        GATE: () => this.LA(2).tokenType === T.Dots,
        ALT: () => this.SUBRULE(this.range),
      },
      { ALT: () => scalarOf(this.CONSUME(T.Scalar)) },
      { ALT: () => formulaOf(this.CONSUME(T.Formula)) },
      { ALT: () => this.SUBRULE(this.list) },
    ]);
  });

  private readonly range = this.RULE("range", (): Value => {
    const from = numberOf(this.CONSUME(T.Numeral));
    this.CONSUME(T.Dots);
    const to = numberOf(this.CONSUME2(T.Numeral));
    const step = this.OPTION({
      GATE: () => this.LA(1).image === "step",
      DEF: () => (this.CONSUME(T.Word), numberOf(this.CONSUME3(T.Numeral))),
    });
    return { kind: "range", start: from.start, end: (step ?? to).end, from, to, step };
  });

  private readonly list = this.RULE("list", (): List => {
    const open = this.CONSUME(T.OpenBracket);
    this.ACTION(() => this.descend(open));
    const items: Value[] = [];
    let expectsItem = true;
    this.MANY(() => this.CONSUME(T.Newline));
    this.MANY2({
      GATE: () => expectsItem,
      DEF: () => {
        items.push(this.SUBRULE(this.value));
        this.MANY3(() => this.CONSUME2(T.Newline));
        expectsItem = this.OPTION(() => this.CONSUME(T.Comma)) !== undefined;
        this.MANY4(() => this.CONSUME3(T.Newline));
      },
    });
    this.ACTION(() => this.depth--);
    return { kind: "list", ...T.spanOf(open, this.CONSUME(T.CloseBracket)), items };
  });

  private descend(token: IToken): void {
    if (++this.depth > LIMITS.nesting) throw new TooDeep(token);
  }

  /** Passes the `=` or line break in `depots = {`, so that the body is still read as a block. */
  private skipToDetachedBrace(): IToken | undefined {
    const joint = this.LA(1);
    if (this.LA(2).tokenType !== T.OpenBrace) return undefined;
    if (joint.tokenType !== T.Equals && joint.tokenType !== T.Newline) return undefined;
    this.currIdx++;
    return joint;
  }

  private recovering(inline: boolean): Statement {
    const { depth } = this;
    const start = this.currIdx + 1;
    let statement: Statement | undefined;
    try {
      statement = this.SUBRULE(this.statement, { ARGS: [inline] });
    } catch (error) {
      if (!isRecognitionException(error as Error)) throw error;
      this.errors = [];
      this.depth = depth;
    }
    if (!statement) return this.recover(start, this.currIdx + 1);
    const comma = this.OPTION(() => this.CONSUME(T.Comma));
    return this.ACTION(() => this.builder!.finish(statement, start, comma && this.currIdx));
  }

  /** Gives up on the statement at `start`, whose token `at` does not fit. */
  private recover(start: number, at: number): Statement {
    const { broken, next } = this.builder!.broken(start, at);
    this.currIdx = next - 1;
    return broken;
  }
}
