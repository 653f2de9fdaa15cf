import { grouped } from "../../../diagnostics/wording.ts";
import type { ScoredPlan } from "../../../model/plan.ts";
import type { Bound, Limit } from "../../../model/rules/rule.ts";
import { Minimum } from "../../formulation/goals/minimum.ts";
import { probe } from "../../formulation/goals/probe.ts";
import { isComplete, type Task } from "../../formulation/goals/task.ts";
import { playFor, type Pausable } from "../../shared/work.ts";

const MOST_PROBES = 60;

/** The sentence that says how far to loosen one limit; null if loosening it alone is not enough. */
export function* remedyFor(task: Task, limit: Limit, allowance: number): Pausable<string | null> {
  const { bound, lift, remedy } = limit;
  const lifted = { ...task, problem: lift(task.problem) };
  const plan = yield* probe(lifted, allowance);
  if (typeof plan === "string") return null;
  if (bound === undefined) return remedy ?? null;
  const [value, isNearest] = bound.measure
    ? yield* byMeasure(lifted, bound, plan, 2 * allowance)
    : yield* byBisection(task, bound, plan, 2 * allowance);
  const setting = `${bound.name} = ${grouped(outwards(value, bound.direction))}`;
  return isNearest
    ? `With the rest as it is, the nearest value that works is ${setting}.`
    : `With the rest as it is, ${setting} works, and a nearer value may too.`;
}

type Nearest = [value: number, isProven: boolean];

function* byMeasure(
  lifted: Task,
  bound: Bound,
  start: ScoredPlan,
  allowance: number,
): Pausable<Nearest> {
  const minimum = new Minimum(lifted, { measure: bound.measure! });
  minimum.offer(start);
  yield* playFor(minimum.run(), lifted.tools.work, allowance);
  return [
    bound.neededBy(minimum.plan!),
    isComplete(lifted) && minimum.bound >= bound.measure!.of(minimum.plan!),
  ];
}

/** Every third probe asks for just a little less than the best plan needs, which often settles it. */
function* byBisection(
  task: Task,
  bound: Bound,
  start: ScoredPlan,
  allowance: number,
): Pausable<Nearest> {
  const { direction, isWhole } = bound;
  const { work } = task.tools;
  const end = work.units + allowance;
  let [fails, works, isProven] = [bound.value, outwards(bound.neededBy(start), direction), true];
  for (let turn = 0; turn < MOST_PROBES && work.units < end; turn++) {
    const next = isWhole
      ? works - direction
      : outwards(
          works - direction * (1e-9 * Math.abs(works) || 1e-6 * Math.abs(bound.value)),
          -direction,
        );
    if (direction * (next - fails) <= 0) return [works, isProven];
    const halfway = (fails + next) / 2;
    const middle = isWhole
      ? direction * Math.ceil(direction * halfway)
      : outwards(halfway, direction);
    const value = turn % 3 === 2 ? next : middle;
    const answer = yield* probe(
      { ...task, problem: bound.set(task.problem, value) },
      allowance / 6,
    );
    if (typeof answer === "string") [fails, isProven] = [value, answer === "none"];
    else
      works =
        direction *
        Math.min(direction * value, direction * outwards(bound.neededBy(answer), direction));
  }
  return [works, false];
}

/** To six digits, or to a whole number if that is longer, rounded in one direction. */
function outwards(value: number, direction: number): number {
  const digits = Math.min(15, Math.max(6, Math.abs(value).toFixed().length));
  const near = Number(value.toPrecision(digits));
  if (direction * (near - value) >= -1e-13 * Math.abs(value)) return near;
  const lastDigit = Number(`1e${Number(value.toExponential().split("e")[1]) - digits + 1}`);
  return Number((near + direction * lastDigit).toPrecision(digits));
}
