import { quoted } from "../../diagnostics/wording.ts";
import { LIMITS, pastLimit } from "../../limits.ts";
import { abandon, attempt } from "../abandon.ts";
import type { Context } from "../context.ts";
import type { BoundExperiment } from "../bind/bind.ts";
import { cellCount, type Branch, type Matrix } from "./matrix.ts";

/** Counts the cells and runs of a scenario's experiments, before any of them is expanded. */
export class SizeLimit {
  private readonly context: Context;
  private readonly totals = { cells: 0, runs: 0 };

  constructor(context: Context) {
    this.context = context;
  }

  /** The `runs` of a tuning are a total, which the schema has limited. */
  admit(experiment: BoundExperiment, matrix: Matrix, isTuning = false): Matrix {
    const { branches, namedCombinations } = matrix;
    const added = {
      cells: namedCombinations > LIMITS.cells ? namedCombinations : sum(branches.map(cellCount)),
      runs: isTuning ? 0 : sum(branches.map((branch) => runCount(matrix, branch))),
    };
    for (const unit of ["cells", "runs"] as const) {
      const count = this.totals[unit] + added[unit];
      if (count <= LIMITS[unit]) continue;
      const runs = unit === "runs" ? branches[0].settings.winner("runs") : undefined;
      this.context.diagnostics.add(
        pastLimit({
          subject:
            added[unit] > LIMITS[unit]
              ? `the ${isTuning ? "tuning" : "experiment"} ${quoted(experiment.name)}`
              : "the scenario",
          count: Number.isSafeInteger(count) ? count : undefined,
          limit: LIMITS[unit],
          unit,
          help: `Use ${unit === "runs" ? "fewer `runs` or " : ""}fewer values on the axes, or split the work over several files.`,
          range: runs?.valueRange() ?? experiment.range,
        }),
      );
      abandon();
    }
    this.totals.cells += added.cells;
    this.totals.runs += added.runs;
    return matrix;
  }
}

function runCount({ axes }: Matrix, branch: Branch): number {
  const cells = cellCount(branch);
  if (branch.algorithm === "solver") return cells;
  const choices = axes.find(({ path }) => path === "runs")?.choices;
  if (choices) return (cells / choices.length) * sum(choices.map(({ value }) => Number(value)));
  return cells * (attempt(() => branch.settings.get("runs")) ?? 1);
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
