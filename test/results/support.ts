import { convergenceCounts } from "../../src/model/outcome.ts";
import { scorePlan } from "../../src/model/score.ts";
import { solverCellRecord, swarmCellRecord } from "../../src/results/records/cell.ts";
import { experimentRecord, resultsDocument } from "../../src/results/records/experiment.ts";
import { planDocument } from "../../src/results/records/plan-document.ts";
import { yamlSource } from "../../src/results/yaml/whitespace.ts";
import { pointsOf, problemOf } from "../support/problems.ts";

// prettier-ignore
export const HOSTILE_NAMES = [
  "007", "no", "1e3", "e3", "y", "~", "null", "0x1F", "1:30", "2022-01-01", "1_000", ".inf",
  "=1+1", "<<", "a: b", "a #b", "- a", "[a]", "{a}", "*a", "&a", "!a", "a, b", '"', "'", "\\",
  "", " a", "a ", "a  b", "a\nb", "a\tb", "\u001b[2J", "\u0085", "\u2028", "\u007f", "\ufeff",
  "__proto__", "constructor", "镇江", "Zürich", "🚚", "<b>|_x_`$%",
];

export const sourceOf = (text, file = "f.yaml") => yamlSource(file, text);

/** One point at the origin, so that a depot at (c, 0) costs c. `size` tells problems apart. */
export function lineProblem(size = 1) {
  return problemOf([[0, 0, size]], { map: { x: { min: 0, max: 1000 } } });
}

const planCosting = (problem, cost) =>
  scorePlan(problem, {
    depots: [{ x: cost, y: 0, points: [0], capacity: cost < 0 ? 0 : undefined }],
  });

/** A cell and its record, whose runs have these costs. A negative cost marks an infeasible run. */
export function swarmCell(at, costs, problem = lineProblem()) {
  const search = {
    algorithm: "de",
    encoding: "rpk",
    evaluations: 4,
    seed: JSON.stringify([at, costs]),
  };
  const cell = { at, problem, search, runs: costs.length };
  const plans = costs.map((cost) => planCosting(problem, cost));
  const runs = plans.map(({ cost, feasible }) => ({
    cost,
    feasible,
    depots: 1,
    evaluations: 4,
    convergence: convergenceCounts(4).map((count) => (feasible ? cost + 4 - count : null)),
  }));
  const [plan] = plans.toSorted((a, b) => b.feasible - a.feasible || a.cost - b.cost);
  return { cell, record: swarmCellRecord(cell, runs, { run: plans.indexOf(plan) + 1, plan }) };
}

export function solverCell(at, cost, bound, problem = lineProblem()) {
  const cell = { at, problem, search: { algorithm: "solver", settings: { seed: cost } }, runs: 1 };
  const status = cost === null ? "unknown" : cost === bound ? "optimal" : "feasible";
  const plan = cost === null ? null : planCosting(problem, cost);
  return { cell, record: solverCellRecord(cell, { status, plan, bound, effort: 3, reasons: [] }) };
}

export function experimentOf(cells, settings = {}) {
  const experiment = { name: "e", settings, cells: cells.map(({ cell }) => cell) };
  return experimentRecord(
    experiment,
    cells.map(({ record }) => record),
  );
}

export function resultsOf(cells, settings = {}, name = "e") {
  return resultsDocument("Title", [[name, experimentOf(cells, settings)]]);
}

export function planFileOf(problem, depots, settings = {}) {
  return planDocument({ title: "Title", problem, settings }, scorePlan(problem, { depots }));
}

/** A plan with one depot, for points of these names. */
export function planNaming(names) {
  const rows = names.map((_, index) => [index / 8, 1]);
  const problem = problemOf(rows, { points: { ...pointsOf(rows), names } });
  return planFileOf(problem, [{ x: 1e-7, y: 0, points: [...names.keys()] }]);
}

export const from = (first, count) => Array.from({ length: count }, (_, index) => first + index);

/** The diagnostics that `work` throws, each as `code line:column message`. */
export function refusals(work) {
  try {
    work();
  } catch (error) {
    if (!error.diagnostics) throw error;
    return error.diagnostics.map(
      ({ code, range, message }) =>
        `${code} ${range ? `${range.line}:${range.column} ` : ""}${message}`,
    );
  }
  return [];
}
