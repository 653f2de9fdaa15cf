import { weightOf } from "../../../model/parts.ts";
import type { Location, ScoredDepot, ScoredPlan, Violation } from "../../../model/plan.ts";
import type { Problem } from "../../../model/problem.ts";
import { scorePlan } from "../../../model/score.ts";
import { scoreDepot } from "../../../model/score/depot.ts";
import type { Pausable } from "../../shared/work.ts";
import { isBetter, isNoWorse } from "../../shared/order.ts";
import type { SessionState } from "../session-state.ts";
import type { Tools } from "../../formulation/context.ts";
import { scoringWork } from "../../formulation/goals/task.ts";

const HALVINGS = 30;
const MOST_MOVES = 120;
const COMPASS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
];

/** Moves each new depot by a pattern search, while its points stay. The scorer judges every move. */
export function* relocate(state: SessionState, { work, random }: Tools): Pausable {
  const { problem } = state;
  const { map, points, sources } = problem;
  if (state.plan === null) return;
  let plan: ScoredPlan = state.plan;
  for (const original of state.plan.depots) {
    if (original.anchor !== undefined) continue;
    let depot = original;
    const move = ({ x, y }: Location): boolean => {
      const violations: Violation[] = [];
      const moved = scoreDepot(problem, { ...depot, x, y }, 0, violations);
      work.add(1500 + 40 * depot.points.length);
      // Formulas may count anything, so under them only the whole plan tells.
      const isOwn = problem.measures !== undefined;
      if (violations.length > 0 || !(isOwn || isGain(problem, moved, depot))) return false;
      const at = plan.depots.findIndex((other) => isSame(other, depot));
      const whole = scorePlan(problem, { depots: plan.depots.with(at, moved) });
      work.add(10_000 + (isOwn ? scoringWork(problem, whole) : 150 * points.names.length));
      const isKept = isOwn
        ? isBetter(problem, whole, plan)
        : isNoWorse(problem, { ...whole, money: 0 }, { ...plan, money: 0 });
      if (!whole.feasible || !isKept) return false;
      [plan, depot] = [whole, moved];
      return true;
    };
    let step = 1 / 8;
    for (let [halvings, moves] = [0, 0]; halvings < HALVINGS && moves < MOST_MOVES; yield) {
      // Random directions get along the ridges that a longest distance or a limit makes.
      const turns = COMPASS.map(() => [2 * random.uniform() - 1, 2 * random.uniform() - 1]);
      const [east, north] = [step * (map.x.max - map.x.min), step * (map.y.max - map.y.min)];
      if (
        [...COMPASS, ...turns].some(([dx, dy]) =>
          move({ x: depot.x + dx * east, y: depot.y + dy * north }),
        )
      )
        moves++;
      else [step, halvings] = [step / 2, halvings + 1];
    }
    // A best position often shares a coordinate with a point or a source, which steps only approach.
    const nearest = (axis: "x" | "y"): number =>
      [...depot.points.map((point) => points[axis][point]), ...(sources?.[axis] ?? [])].reduce(
        (a, b) => (Math.abs(b - depot[axis]) < Math.abs(a - depot[axis]) ? b : a),
        map[axis].min,
      );
    const [x, y] = [nearest("x"), nearest("y")];
    if (!move({ x, y }) && !move({ x, y: depot.y })) move({ x: depot.x, y });
  }
  state.offer(plan);
}

function isSame(a: ScoredDepot, b: ScoredDepot): boolean {
  return (
    a.x === b.x &&
    a.y === b.y &&
    a.anchor === undefined &&
    a.load === b.load &&
    a.size === b.size &&
    a.points.join() === b.points.join()
  );
}

/** By the depot's own part in the goal, and then in the money. */
function isGain(problem: Problem, moved: ScoredDepot, depot: ScoredDepot): boolean {
  const goal = ({ uncovered, longestDistance }: ScoredDepot): number =>
    problem.minimize === "uncovered"
      ? uncovered
      : problem.minimize === "longest_distance"
        ? longestDistance
        : 0;
  const money = (scored: ScoredDepot): number =>
    (["transport", "setup", "inbound"] as const).reduce(
      (sum, part) => sum + weightOf(problem, part) * (scored[part] ?? 0),
      0,
    );
  return (goal(moved) - goal(depot) || money(moved) - money(depot)) < 0;
}
