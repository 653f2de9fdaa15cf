// The columns that a scenario's formulas name. Each may be used as text or as numbers, so its cells
// are kept as they stand, and numbers are read only on demand.
import { quoted } from "../../diagnostics/wording.ts";
import { Findings, Refusal, type DataFile } from "../findings.ts";
import type { OwnColumn } from "../types.ts";
import { columnsNamed, truthOf } from "../headers.ts";
import { NumberColumn } from "./number-column.ts";
import { isNumber, spellingOf } from "./numbers.ts";
import { textOf, type Cell, type DataTable } from "./table.ts";

export interface OwnField {
  /** As the formula has it. */
  readonly name: string;
  readonly column: number;
  readonly cells: Cell[];
}

export function ownFields({ headers, headerRange }: DataTable, { own = [] }: DataFile): OwnField[] {
  return own.flatMap((name) => {
    const found = columnsNamed(headers, name);
    if (found.length < 2) return found.map((column) => ({ name, column, cells: [] }));
    throw new Refusal({
      code: "ambiguous-column",
      message: `a formula uses ${quoted(name)}, and ${found.length} columns are called so`,
      range: headerRange,
      help: "Give them different headers.",
    });
  });
}

/** `others` are the table's number columns, which may show its decimal mark. */
export function ownColumn(
  { column, cells }: OwnField,
  keys: Uint32Array,
  { pointByCustom, rangeOf }: Pick<DataTable, "pointByCustom" | "rangeOf">,
  others: readonly Pick<NumberColumn, "proof">[],
  { block, settings }: Pick<DataFile, "block" | "settings">,
): OwnColumn {
  return {
    textAt: (row) => (cells[row] === "-" ? "" : textOf(cells[row]).trim()),
    rangeOf: (row) => rangeOf(keys[row], column),
    numbers() {
      const [values, findings] = [new NumberColumn(), new Findings()];
      cells.forEach((cell, row) => {
        const spelling = spellingOf(cell);
        if (isNumber(spelling)) values.push(spelling, cell, keys[row], column);
        else values.pushValue(truthOf(textOf(cell)));
      });
      const context = {
        file: { findings, block },
        pointByCustom,
        others,
        rangeOf,
        isDistance: true,
      };
      const value = values.finish(context, settings.decimal);
      return { value: findings.hasErrors ? undefined : value, diagnostics: findings.list() };
    },
  };
}
