import type { Cell, Experiment, Scalar } from "../../model/run-plan.ts";
import { abandon, attempt, ifAbandoned } from "../abandon.ts";
import type { Context } from "../context.ts";
import { lintProblem } from "../lints/problem.ts";
import { lintRunCount, lintSearch, lintUnequalTerms } from "../lints/search.ts";
import { buildProblem, type BuiltProblem } from "../problem/build.ts";
import type { Settings } from "../settings/settings.ts";
import { UNUSED, type Matrix, type Position } from "./matrix.ts";
import { experimentSettings } from "./resolved.ts";
import { buildSearch } from "./search.ts";
import { controlOf } from "./control.ts";
import type { DeclaredOptimizers } from "./own-optimizers.ts";
import { shapesProblem } from "./usage.ts";
import { withSubproblems } from "../problem/subproblems.ts";
import { checkTours } from "../problem/tours/index.ts";

export async function buildExperiment(
  context: Context,
  name: string,
  matrix: Matrix,
  optimizers: DeclaredOptimizers,
): Promise<Experiment> {
  const cells = await buildCells(context, matrix, optimizers);
  const settings = experimentSettings(matrix, cells, optimizers);
  const experiment = { name, settings, cells, control: controlOf(matrix) };
  lintRunCount(context, experiment, (index) => matrix.settingsAt(matrix.positions()[index]));
  lintUnequalTerms(context, matrix);
  return experiment;
}

/** Builds and checks every cell, even after one has failed. */
export async function buildCells(
  context: Context,
  matrix: Matrix,
  optimizers: DeclaredOptimizers,
): Promise<Cell[]> {
  const isProblemAxis = matrix.axes.map(shapesProblem);
  const problems = new Map<string, BuiltProblem | undefined>();
  const positions = matrix.positions();
  const cells: Cell[] = [];
  for (const position of positions) {
    const settings = matrix.settingsAt(position);
    const key = position.filter((_, axis) => isProblemAxis[axis]).join();
    if (!problems.has(key)) problems.set(key, await checkedProblem(context, settings));
    const cell = attempt(() =>
      buildCell(context, settings, axesAt(matrix, position), optimizers, problems.get(key)),
    );
    if (cell) cells.push(cell);
  }
  if (cells.length < positions.length) abandon();
  return cells;
}

export async function checkedProblem(
  context: Context,
  settings: Settings,
): Promise<BuiltProblem | undefined> {
  const built = await buildProblem(context, settings).catch(ifAbandoned);
  if (!built) return undefined;
  lintProblem(context, settings, built);
  const whole = await withSubproblems(context, settings, built).catch(ifAbandoned);
  return (
    whole && attempt(() => (whole === built || checkTours(context, settings, whole.problem), whole))
  );
}

function axesAt({ axes }: Matrix, position: Position): Record<string, Scalar> {
  const at: Record<string, Scalar> = {};
  axes.forEach(({ path, choices }, axis) => {
    if (position[axis] !== UNUSED) at[path] = choices[position[axis]].value;
  });
  return at;
}

function buildCell(
  context: Context,
  settings: Settings,
  at: Cell["at"],
  optimizers: DeclaredOptimizers,
  built: BuiltProblem | undefined,
): Cell {
  const algorithm = settings.optional<string>("algorithm") ?? String(at.algorithm);
  const own = optimizers.get(algorithm);
  const search = buildSearch(context, settings, algorithm, own, built);
  const { problem, display } = built ?? abandon();
  if (search.algorithm === "solver") return { at, problem, search, runs: 1, display };
  lintSearch(context, settings, problem, search);
  return {
    at,
    problem,
    search,
    runs: settings.get("runs"),
    display,
    ...(own && { optimizer: own.optimizer }),
    ...(settings.get<boolean>("trace") && { trace: true }),
  };
}
