import { counted, grouped } from "../../diagnostics/wording.ts";
import type { Problem } from "../../model/problem.ts";
import type { Cell, Experiment, OwnSearch, SwarmSearch } from "../../model/run-plan.ts";
import { studyOf } from "../../results/records/axis-kinds.ts";
import { shortfallOf } from "../../results/statistics/power.ts";
import type { Context } from "../context.ts";
import { controlOf } from "../experiments/control.ts";
import type { Matrix } from "../experiments/matrix.ts";
import { shapesProblem } from "../experiments/usage.ts";
import { replacement } from "../fixes.ts";
import type { Entry } from "../settings/layer.ts";
import type { Settings } from "../settings/settings.ts";
import { lintPenalties } from "./penalties.ts";

/** This many runs can reach significance in any experiment that fits in a scenario. */
const PLENTY_OF_RUNS = 30;

export function lintSearch(
  context: Context,
  settings: Settings,
  problem: Problem,
  search: SwarmSearch | OwnSearch,
): void {
  if (search.algorithm !== "own") lintBudget(context, settings, search);
  context.memo.once([problem, search.penalties, search.encoding], () =>
    lintPenalties(context, settings, problem, search),
  );
}

function lintBudget({ diagnostics }: Context, settings: Settings, search: SwarmSearch): void {
  const { algorithm, evaluations } = search;
  const [name, size] =
    search.algorithm === "abc"
      ? ["employed", search.settings.employed]
      : ["population", search.settings.population];
  if (evaluations >= size) return;
  const path = `${algorithm}.${name}`;
  diagnostics.warning("small-budget", {
    message: `a budget of ${counted(evaluations, "evaluation")} is below the ${grouped(size)} of \`${path}\``,
    range: (settings.winner("evaluations") ?? settings.winner(path))!.valueRange(),
    help: `The run ends among its random starting points, before any search. Raise \`evaluations\`, or lower \`${path}\`.`,
  });
}

/** Warns where searches are to be compared on too few runs for Holm's correction. */
export function lintRunCount(
  { diagnostics }: Context,
  experiment: Experiment,
  settingsOf: (cell: number) => Settings,
): void {
  const isSolver = ({ search }: Cell): boolean => search.algorithm === "solver";
  if (experiment.cells.every((cell) => isSolver(cell) || cell.runs >= PLENTY_OF_RUNS)) return;
  // Cells on one problem agree on its axes, so it needs no fingerprint here.
  const cells = experiment.cells.map((cell, index) => ({
    at: cell.at,
    problem: "",
    status: isSolver(cell) ? ("unknown" as const) : undefined,
    count: cell.runs,
    index,
  }));
  const shortfall = shortfallOf({ ...studyOf(experiment), cells });
  if (!shortfall) return;
  const { cell, family, needed } = shortfall;
  const range = settingsOf(cell.index).winner("runs")!.valueRange();
  const tests = family > 1 ? ` Holm's correction counts ${counted(family, "test")} here.` : "";
  const fewer = family > 1 && !experiment.control ? " A `control` needs fewer tests." : "";
  diagnostics.warning("too-few-runs", {
    message: `${counted(cell.count, "run is", "runs are")} too few to compare searches`,
    range,
    help: `A difference cannot be told from chance with fewer than ${needed}.${tests}${fewer} The paper uses 30.`,
    fix: "runs" in cell.at ? undefined : replacement(range, "30"),
  });
}

/** Searches are rivals only under one budget and seed, so such an axis would get no test in silence. */
export function lintUnequalTerms({ diagnostics }: Context, matrix: Matrix): void {
  const swarms = matrix.branches.filter(({ algorithm }) => algorithm !== "solver");
  for (const [at, axis] of matrix.axes.entries()) {
    if (!axis.named || shapesProblem(axis)) continue;
    const users = swarms.filter(({ picks }) => picks[at].length > 0);
    const entryOf = (path: string): Entry | undefined =>
      users.map(({ picks }) => axis.choices[picks[at][0]].layer.entries.get(path)).find(Boolean);
    if (!entryOf("algorithm") && controlOf(matrix)?.axis !== axis.path) continue;
    for (const path of ["evaluations", "seed"]) {
      const entry = entryOf(path);
      if (!entry || new Set(users.map(({ settings }) => settings.get(path))).size < 2) continue;
      diagnostics.warning("unequal-searches", {
        message: `the values of \`${axis.path}\` differ in \`${path}\`, so none is tested or ranked against another`,
        range: entry.nameRange(),
        help: `To compare them, set \`${path}\` for the whole experiment, or make it an axis of its own.`,
      });
    }
  }
}
