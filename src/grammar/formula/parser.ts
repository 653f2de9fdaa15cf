import { EmbeddedActionsParser, type IToken, type TokenType } from "chevrotain";
import { LIMITS } from "../../limits.ts";
import { numberOf, scalarOf } from "../nodes.ts";
import { TooDeep } from "../parser.ts";
import { unquote } from "../strings.ts";
import { Quoted, spanOf } from "../tokens.ts";
import type { Name } from "../tree.ts";
import * as F from "./tokens.ts";
import type { ColumnReference, Expression } from "./tree.ts";

/**
 *     formula     = conjunction ("or" conjunction)*
 *     conjunction = negation ("and" negation)*
 *     negation    = "not" negation | sum (comparison sum)?
 *     sum         = product (("+" | "-") product)*
 *     product     = factor (("*" | "/") factor)*
 *     factor      = ("+" | "-") factor | atom ("^" factor)?
 *     atom        = number | string | column | name ("(" formula ("," formula)* ")")? | "(" formula ")"
 */
export class FormulaParser extends EmbeddedActionsParser {
  private depth = 0;

  constructor({ validate = false } = {}) {
    super(F.TOKENS, { maxLookahead: 1, skipValidations: !validate });
    this.performSelfAnalysis();
  }

  /** The expression, or the first token that does not fit. */
  read(tokens: IToken[]): Expression | IToken {
    this.input = tokens.slice();
    this.depth = 0;
    const expression = this.formula();
    return this.errors[0]?.token ?? expression;
  }

  private readonly formula = this.RULE("formula", () => this.chain(F.Or, this.conjunction));

  private readonly conjunction = this.RULE("conjunction", () => this.chain(F.And, this.negation));

  private readonly negation = this.RULE("negation", (): Expression => {
    return this.OR([
      { ALT: () => this.prefixed(F.Not, this.negation) },
      { ALT: () => this.perhapsJoined(this.sum, F.Comparison, this.sum) },
    ]);
  });

  private readonly sum = this.RULE("sum", () => this.chain(F.Sign, this.product));

  private readonly product = this.RULE("product", () => this.chain(F.Times, this.factor));

  private readonly factor = this.RULE("factor", (): Expression => {
    return this.OR([
      { ALT: () => this.prefixed(F.Sign, this.factor) },
      { ALT: () => this.perhapsJoined(this.atom, F.Power, this.factor) },
    ]);
  });

  private readonly atom = this.RULE("atom", (): Expression => {
    return this.OR<Expression>([
      { ALT: () => numberOf(this.CONSUME(F.Numeral)) },
      { ALT: () => scalarOf(this.CONSUME(Quoted)) as Expression },
      { ALT: () => columnOf(this.CONSUME(F.Column)) },
      { ALT: () => this.SUBRULE(this.nameOrCall) },
      {
        ALT: () => {
          const open = this.CONSUME(F.Open);
          const inner = this.nested(open, () => this.SUBRULE(this.formula));
          return { kind: "brackets", ...spanOf(open, this.CONSUME(F.Close)), operands: [inner] };
        },
      },
    ]);
  });

  private readonly nameOrCall = this.RULE("nameOrCall", (): Expression => {
    const word = this.CONSUME(F.Identifier);
    const call = this.OPTION((): Expression => {
      const operands: Expression[] = [];
      this.nested(this.CONSUME(F.Open), () =>
        this.MANY_SEP({ SEP: F.Comma, DEF: () => operands.push(this.SUBRULE(this.formula)) }),
      );
      return { kind: "call", ...spanOf(word, this.CONSUME(F.Close)), name: nameOf(word), operands };
    });
    return call ?? { kind: "name", ...nameOf(word) };
  });

  /** Operands that are joined from the left. */
  private chain(operator: TokenType, operand: () => Expression): Expression {
    let left = this.SUBRULE(operand);
    this.MANY(() => (left = operation(this.CONSUME(operator), left, this.SUBRULE2(operand))));
    return left;
  }

  private perhapsJoined(
    first: () => Expression,
    operator: TokenType,
    second: () => Expression,
  ): Expression {
    const left = this.SUBRULE2(first);
    const joined = this.OPTION(() => {
      const sign = this.CONSUME(operator);
      const right = (): Expression => this.SUBRULE3(second);
      return operation(sign, left, operator === F.Power ? this.nested(sign, right) : right());
    });
    return joined ?? left;
  }

  private prefixed(operator: TokenType, operand: () => Expression): Expression {
    const sign = this.CONSUME(operator);
    return operation(
      sign,
      this.nested(sign, () => this.SUBRULE(operand)),
    );
  }

  private nested<T>(token: IToken, read: () => T): T {
    this.ACTION(() => {
      if (++this.depth > LIMITS.formulaDepth) throw new TooDeep(token);
    });
    const inner = read();
    this.ACTION(() => this.depth--);
    return inner;
  }
}

function nameOf(token: IToken): Name {
  return { ...spanOf(token), text: token.image };
}

function operation(token: IToken, ...operands: Expression[]): Expression {
  const [start, { end }] = [Math.min(token.startOffset, operands[0].start), operands.at(-1)!];
  return { kind: "operation", start, end, operator: nameOf(token), operands };
}

function columnOf(token: IToken): ColumnReference {
  const { start, end } = spanOf(token);
  const dot = token.image.indexOf(".");
  const spelling = token.image.slice(dot + 1);
  const text = spelling.startsWith('"') ? unquote(spelling) : spelling;
  return {
    kind: "column",
    start,
    end,
    row: { start, end: start + dot, text: token.image.slice(0, dot) },
    column: { start: start + dot + 1, end, text },
  };
}
