import { quote } from "../strings.ts";
import type { Expression } from "./tree.ts";

/** On one line, with a space around each operator. Brackets and numbers stay as they are spelt. */
export function printFormula(expression: Expression): string {
  const parts = "operands" in expression ? expression.operands.map(printFormula) : [];
  switch (expression.kind) {
    case "number":
    case "name":
      return expression.text;
    case "string":
      return quote(expression.text);
    case "column":
      return `${expression.row.text}.${columnSpelling(expression.column.text)}`;
    case "call":
      return `${expression.name.text}(${parts.join(", ")})`;
    case "brackets":
      return `(${parts[0]})`;
    case "operation": {
      const { text } = expression.operator;
      if (parts.length === 2) return parts.join(` ${text} `);
      return text === "not" ? `not ${parts[0]}` : text + parts[0];
    }
  }
}

/** A header as it follows the dot. */
export function columnSpelling(header: string): string {
  return /^[\p{L}\p{M}\p{N}_]+$/u.test(header) ? header : quote(header);
}
