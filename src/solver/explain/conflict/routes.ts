import { listed, quoted } from "../../../diagnostics/wording.ts";
import { distancesFrom } from "../../../model/distance.ts";
import { withRoutes } from "../../../model/rules/reach.ts";
import { probe } from "../../formulation/goals/probe.ts";
import type { Task } from "../../formulation/goals/task.ts";
import { locationsIn } from "../../formulation/network.ts";
import type { Pausable } from "../../shared/work.ts";

const MOST_NAMED = 5;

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
