// What an editor asks about formulas, answered under the settings outside any experiment.
import { evaluate } from "../../model/formula/evaluate.ts";
import type { RowName } from "../../model/formula/formula.ts";
import { attempt, ifAbandoned } from "../abandon.ts";
import { Context } from "../context.ts";
import { Diagnostics } from "../diagnostics.ts";
import { readFile } from "../problem/read-file.ts";
import type { FormulaValue, InlineRows } from "../settings/layer.ts";
import type { Settings } from "../settings/settings.ts";
import { checkFormula } from "./check.ts";
import { ROWS_OF } from "./wanted.ts";

export interface FormulaInquiry {
  /** The names of the `let` values. */
  readonly lets: readonly string[];
  /** Undefined unless the formula is a number that no row or decision changes. */
  valueOf(formula: Omit<FormulaValue, "text">): number | undefined;
  /** The headers of the tables that a row can be in, even while the scenario has errors. */
  headersOf(row: RowName): Promise<{ block: string; headers: string[] }[]>;
}

export function formulaInquiry({ source, files }: Context, settings: Settings): FormulaInquiry {
  // The compilation has reported every fault already.
  const diagnostics = new Diagnostics();
  const context = new Context(source, diagnostics, files);
  const headersIn = async (block: string): Promise<string[]> => {
    const entry = settings.strongest(block, `${block}.file`);
    if (entry?.value === undefined) return [];
    if (entry.path === block)
      return (entry.value as InlineRows).rows[0]?.cells.map(({ text }) => text) ?? [];
    const headers = await readFile(context, settings, block, {}, async (request) => ({
      value: await files.headers(request),
      diagnostics: [],
    }));
    return headers.filter((header) => typeof header === "string");
  };
  return {
    lets: settings.namesIn("let"),
    valueOf(written) {
      const checking = { diagnostics, settings, site: { name: "let", knows: [] } };
      const formula = attempt(() => checkFormula(checking, { ...written, text: "" }));
      const value = formula === undefined ? NaN : evaluate(formula, () => NaN);
      return Number.isNaN(value) ? undefined : value;
    },
    async headersOf(row) {
      const hasSites = settings.strongest("sites", "sites.file") !== undefined;
      const blocks = Object.keys(ROWS_OF).filter(
        (block) =>
          ROWS_OF[block].includes(row) && !(row === "depot" && block === "points" && hasSites),
      );
      const headers = await Promise.all(blocks.map((each) => headersIn(each).catch(ifAbandoned)));
      return blocks.map((block, at) => ({ block, headers: headers[at] ?? [] }));
    },
  };
}
