// Names and types: from a formula as it is written to the model's. `let` values are written out. A
// column is read as text where it is compared with text, and else as numbers.
import type { Fix } from "../../diagnostics/diagnostic.ts";
import type { Source } from "../../diagnostics/source.ts";
import { counted, quoted } from "../../diagnostics/wording.ts";
import type { Call, ColumnReference, Expression, Operation } from "../../grammar/formula/tree.ts";
import { LIMITS, pastLimit } from "../../limits.ts";
import { decisionsIn } from "../../model/formula/algebra.ts";
import {
  namesIn,
  operation,
  type Formula,
  type Operator,
  type RowName,
} from "../../model/formula/formula.ts";
import { abandon } from "../abandon.ts";
import type { Diagnostics } from "../diagnostics.ts";
import { replacement } from "../fixes.ts";
import type { FormulaValue } from "../settings/layer.ts";
import type { Settings } from "../settings/settings.ts";
import { codeOf, type FormulaColumns } from "./columns.ts";
import { letNamed, refuseFunction, refuseName, refuseRow, type Site } from "./names.ts";
import { FUNCTIONS, TRUTHS, VARIABLE_MEANINGS } from "./vocabulary.ts";

/** An expression with the file that it stands in, and the `let` values that lead to it. */
interface Part {
  readonly node: Expression;
  readonly source: Source;
  readonly through: readonly string[];
}

type Type = "number" | "text";

const STEPS = ["==", "!=", "<", "<=", ">", ">=", "floor", "ceil"];

export interface Origin {
  readonly source: Source;
  readonly node: Expression;
}

const origins = new WeakMap<object, Origin>();

/** Where an operation or a cell of a checked formula is written. */
export function originOf(formula: Formula): Origin | undefined {
  return typeof formula === "number" ? undefined : origins.get(formula);
}

export interface Checking {
  readonly diagnostics: Diagnostics;
  readonly settings: Settings;
  readonly site: Site;
  /** Left out where the site knows no row. */
  readonly columns?: FormulaColumns;
}

/** It reports the first fault, and abandons the formula. */
export function checkFormula(checking: Checking, { expression, source }: FormulaValue): Formula {
  return new Checker(checking).formula({ node: expression, source, through: [] }, "number");
}

class Checker {
  /** The operations and cells so far, and the steps of looking them up, which `let` values multiply. */
  private parts = 0;
  private steps = 0;

  constructor(private readonly checking: Checking) {}

  formula(written: Part, type: Type): Formula {
    const part = this.resolved(written);
    const { node, source } = part;
    if (node.kind === "column") return this.noted(this.cell(part, node, type), part);
    const own = this.typeOf(part) ?? type;
    if (own !== type) this.refuseType(written, type);
    switch (node.kind) {
      case "number":
        if (Number.isFinite(node.value)) return node.value + 0;
        return this.refuse(
          "invalid-value",
          part,
          `${quoted(node.text)} is too large`,
          "No number may pass 1e308.",
        );
      case "string":
        return codeOf(node.text);
      case "name":
        if (TRUTHS.has(node.text)) return TRUTHS.get(node.text)!;
        if (node.text === "today" && this.checking.site.today) return this.checking.site.today();
        if (!Object.hasOwn(VARIABLE_MEANINGS, node.text) || !this.knows(node.text))
          return refuseName(this.checking, source, node);
        if (node.text === "modules") return this.checking.columns!.modules();
        return node.text === "max_load"
          ? this.checking.columns!.maxLoad()
          : ({ name: node.text } as Formula);
      case "call":
        return this.noted(this.call(part, node, type), part);
      default:
        return this.noted(this.operation(part, node as Operation), part);
    }
  }

  /** Without brackets, and with a `let` value in place of its name. */
  private resolved(part: Part): Part {
    const { node, source, through } = part;
    if (++this.steps > 50 * LIMITS.formulaParts) this.refuseSize(part);
    if (node.kind === "brackets") return this.resolved({ ...part, node: node.operands[0] });
    const name =
      node.kind === "column" && node.row.text === "let"
        ? node.column
        : node.kind === "name" && node;
    const value = name && letNamed(this.checking.settings, name.text);
    if (!value)
      return name && node.kind === "column" ? refuseName(this.checking, source, name) : part;
    if (through.includes(name.text)) {
      const circle = [...through.slice(through.indexOf(name.text)), name.text]
        .map(quoted)
        .join(" → ");
      const message = `\`let.${name.text}\` refers to itself${through.at(-1) === name.text ? "" : `: ${circle}`}`;
      this.refuse(
        "circular-value",
        part,
        message,
        "A value cannot be worked out from itself. Give one of them a number.",
      );
    }
    if (through.length >= LIMITS.formulaDepth) this.refuseSize(part);
    const { start, end } = node;
    const inner: Omit<Part, "through"> =
      typeof value.value === "object"
        ? { node: value.value.expression, source: value.value.source }
        : typeof value.value === "number"
          ? { source, node: { kind: "number", start, end, text: name.text, value: value.value } }
          : { source, node: { kind: "string", start, end, text: value.value } };
    return this.resolved({ ...inner, through: [...through, name.text] });
  }

  /** Undefined for a column, which can be either. */
  private typeOf(written: Part): Type | undefined {
    const part = this.resolved(written);
    const { node } = part;
    if (node.kind === "column") return undefined;
    if (node.kind !== "call" || !["if", "default"].includes(node.name.text))
      return node.kind === "string" ? "text" : "number";
    const [one, other] = node.operands.slice(-2);
    return (
      (one && this.typeOf({ ...part, node: one })) ??
      (other && this.typeOf({ ...part, node: other }))
    );
  }

  /** The columns, and the texts, that a value can come from. */
  private sourcesOf(written: Part): Part[] {
    const part = this.resolved(written);
    const isChoice = part.node.kind === "call" && ["if", "default"].includes(part.node.name.text);
    if (!isChoice) return [part];
    return (part.node as Call).operands
      .slice(-2)
      .flatMap((node) => this.sourcesOf({ ...part, node }));
  }

  private cell({ source }: Part, node: ColumnReference, type: Type): Formula {
    if (!this.knows(node.row.text) || Object.hasOwn(VARIABLE_MEANINGS, node.row.text))
      refuseRow(this.checking, source, node);
    return this.checking.columns!.cell(node.row.text as RowName, { source, node }, type);
  }

  private call(part: Part, node: Call, type: Type): Formula {
    const name = node.name.text as keyof typeof FUNCTIONS;
    if (!Object.hasOwn(FUNCTIONS, name)) refuseFunction(this.checking, part.source, node.name);
    const { usage, operands: wanted } = FUNCTIONS[name];
    const [count, takesMore] = [node.operands.length, name === "min" || name === "max"];
    if (count < wanted || (count > wanted && !takesMore)) {
      const message = `\`${name}\` takes ${counted(wanted, "value")}${takesMore ? " or more" : ""}, but has ${count}`;
      this.refuse("formula-type", part, message, `Write it as \`${usage}\`.`);
    }
    const parts = node.operands.map((operand) => ({ ...part, node: operand }));
    if (
      name === "default" &&
      !this.sourcesOf(parts[0]).every((each) => each.node.kind === "column")
    )
      this.refuse(
        "formula-type",
        parts[0],
        "the first value of `default` is not a column",
        `Write it as \`${usage}\`.`,
      );
    const operands = parts.map((each, at) =>
      this.formula(each, name === "if" && at === 0 ? "number" : type),
    );
    if (!takesMore) return this.step(name, operands);
    return operands.reduce((a, b) => this.noted(operation(name, a, b), part));
  }

  private operation(part: Part, { operator, operands }: Operation): Formula {
    const parts = operands.map((node) => ({ ...part, node }));
    const sign = operator.text as Operator;
    const type = sign === "==" || sign === "!=" ? this.comparedAs(parts) : "number";
    const checked = parts.map((each) => this.formula(each, type));
    if (type === "text")
      this.checking.columns?.lintTexts(parts.map((each) => this.sourcesOf(each)));
    return this.step(sign, checked.length === 1 && sign !== "not" ? [0, checked[0]] : checked);
  }

  /** Two columns are compared as numbers only if they hold nothing else. */
  private comparedAs(parts: readonly Part[]): Type {
    const types = parts.map((each) => this.typeOf(each));
    if (types.some(Boolean)) return types.includes("text") ? "text" : "number";
    const holdsText = ({ node, source }: Part): boolean =>
      node.kind === "column" &&
      this.knows(node.row.text) &&
      this.checking.columns!.holdsText(node.row.text as RowName, { source, node });
    return parts.flatMap((each) => this.sourcesOf(each)).some(holdsText) ? "text" : "number";
  }

  private step(operator: Operator, operands: Formula[]): Formula {
    const plain = operation(operator, ...operands);
    const isOnDistance =
      STEPS.includes(operator) && namesIn(plain).has("distance") && decisionsIn(plain).length === 0;
    return isOnDistance ? { ...plain, isOnDistance } : plain;
  }

  private knows(name: string): boolean {
    return (this.checking.site.knows as readonly string[]).includes(name);
  }

  private noted(formula: Formula, part: Part): Formula {
    if (++this.parts > LIMITS.formulaParts) this.refuseSize(part);
    if (typeof formula !== "number") origins.set(formula, part);
    return formula;
  }

  private refuseType(part: Part, wanted: Type): never {
    const { node, source } = part;
    const text = source.text.slice(node.start, node.end);
    if (wanted === "text") {
      const fix = node.kind === "number" ? replacement(source.range(node), `"${text}"`) : undefined;
      return this.refuse(
        "formula-type",
        part,
        `${quoted(text)} is a number, but text is needed here`,
        "Text goes in quotes.",
        fix,
      );
    }
    const help =
      node.kind === "string" && /[-+*/<>(]/.test(node.text)
        ? "Write a formula without quotes."
        : "Text can only be compared, with `==` or `!=`. The comparison counts 1 or 0.";
    return this.refuse(
      "formula-type",
      part,
      `${quoted(text)} is text, but a number is needed here`,
      help,
    );
  }

  private refuseSize(part: Part): never {
    const { diagnostics, site } = this.checking;
    const help = "Work some of its parts out as a column.";
    const subject = `with its \`let\` values written out, \`${site.name}\``;
    const range = part.source.range(part.node);
    diagnostics.add(pastLimit({ subject, limit: LIMITS.formulaParts, unit: "parts", help, range }));
    return abandon();
  }

  private refuse(code: string, part: Part, message: string, help: string, fix?: Fix): never {
    return this.checking.diagnostics.refuse(code, {
      message,
      range: part.source.range(part.node),
      help,
      fix,
    });
  }
}
