import { listed, quoted } from "../../../diagnostics/wording.ts";
import { distancesFrom } from "../../../model/distance.ts";
import type { Problem } from "../../../model/problem.ts";
import type { Pausable } from "../../shared/work.ts";
import { probe } from "../../formulation/goals/probe.ts";
import type { Task } from "../../formulation/goals/task.ts";
import { locationsIn } from "../../formulation/network.ts";
import type { Restraint } from "./restraints.ts";

const MOST_NAMED = 5;

function tableOf({ distances }: Problem): Float64Array[] {
  return distances === null ? [] : [distances.fromExisting, distances.fromCandidates];
}

/** The problem in which these points have a route of no length wherever they had none. */
function withRoutes(problem: Problem, isFilled: (point: number) => boolean): Problem {
  const count = problem.points.names.length;
  const filled = (table: NonNullable<Problem["distances"]>): NonNullable<Problem["distances"]> => {
    const fill = (values: Float64Array): Float64Array =>
      values.map((value, at) => (value === Infinity && isFilled(at % count) ? 0 : value));
    return { fromExisting: fill(table.fromExisting), fromCandidates: fill(table.fromCandidates) };
  };
  const { distances, pairCosts } = problem;
  return { ...problem, distances: filled(distances!), pairCosts: pairCosts && filled(pairCosts) };
}

export function missingRoutes(problem: Problem): Restraint | null {
  if (!tableOf(problem).some((values) => values.includes(Infinity))) return null;
  return {
    label: "the pairs that `distances` gives",
    lift: (from) => withRoutes(from, () => true),
  };
}

/** Names a few points whose missing pairs alone rule out every plan of the task. */
export function* nameMissingRoutes(task: Task, allowance: number): Pausable<string> {
  const { problem, candidates, tools } = task;
  const { names } = problem.points;
  const places = [...locationsIn(problem, "existing"), ...candidates];
  const rows = places.map((place) => distancesFrom(problem, place));
  const lacking = (point: number): string[] =>
    places
      .filter((_, at) => rows[at](point) === Infinity)
      .map(({ anchor }) => problem[anchor!.table].names[anchor!.index]);

  let needed = [...names.keys()].filter((point) => rows.some((row) => row(point) === Infinity));
  const end = tools.work.units + allowance;
  for (let size = needed.length >> 1; size >= 1; size >>= 1) {
    for (let from = 0; from < needed.length && tools.work.units < end;) {
      const kept = new Set(needed.toSpliced(from, size));
      const looser = withRoutes(problem, (point) => !kept.has(point));
      if ((yield* probe({ ...task, problem: looser }, allowance / 4)) === "none")
        needed = [...kept];
      else from += size;
    }
  }
  const some = (items: string[]): string[] =>
    items.length > MOST_NAMED
      ? [...items.slice(0, MOST_NAMED), `${items.length - MOST_NAMED} more`]
      : items;
  const gaps = needed
    .slice(0, MOST_NAMED)
    .map(
      (point) =>
        `to ${quoted(names[point])} from ${listed(some(lacking(point).map(quoted)), "or")}`,
    );
  const more =
    needed.length > MOST_NAMED
      ? `; and lacks pairs for ${needed.length - MOST_NAMED} more points`
      : "";
  return `\`distances\` has no pair ${gaps.join("; nor ")}${more}.`;
}
