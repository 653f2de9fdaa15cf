import { counted } from "../../diagnostics/wording.ts";
import type { Experiment } from "../../model/run-plan.ts";

/** How much work an experiment is. */
export function describeExperiment({ cells }: Experiment): string {
  let runs = 0;
  let evaluations = 0;
  let solverCells = 0;
  for (const cell of cells) {
    runs += cell.runs;
    if (cell.search.algorithm === "solver") solverCells++;
    else evaluations += cell.runs * cell.search.evaluations;
  }
  const size = `${counted(cells.length, "cell")}, ${counted(runs, "run")}`;
  if (solverCells === cells.length) return `${size} of the solver.`;
  const besides =
    solverCells > 0 ? `, besides the work of ${counted(solverCells, "solver cell")}` : "";
  return `${size}, ${counted(evaluations, "evaluation")}${besides}.`;
}
