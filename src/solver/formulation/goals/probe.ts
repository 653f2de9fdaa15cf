import { namesIn } from "../../../model/formula/formula.ts";
import { countsFlows, countsOnly, DEPOT_COUNT, money } from "../../../model/measure.ts";
import type { Location, ScoredPlan } from "../../../model/plan.ts";
import { NO_SITES, type Problem } from "../../../model/problem.ts";
import { constraintsOf, reachFrom } from "../../../model/rules/index.ts";
import { withoutLoadLimits } from "../../../model/rules/loads.ts";
import { middle } from "../../shared/geometry/box.ts";
import { CellPyramid } from "../../shared/geometry/cell-pyramid.ts";
import { servableFrom } from "../../shared/unit-cost.ts";
import { playFor, type Pausable } from "../../shared/work.ts";
import { Context, type Tools } from "../context.ts";
import { Fixings } from "../fixings.ts";
import { formulate } from "../formulate.ts";
import { listedCandidates, locationsIn, networkOf, type Candidate } from "../network.ts";
import { needsPairs } from "../objective.ts";
import { solutionOf } from "../programme.ts";
import { solveSubMip } from "../sub-mip.ts";
import { Minimum } from "./minimum.ts";
import { isComplete, roomForNewDepots, type Task } from "./task.ts";

/** With more, the relaxation below keeps only the constraints on which depots open. */
const MOST_IDEAL = { pairs: 20_000, sites: 2000 };

/** Asks only whether a task has a plan. */
export function* probe(task: Task, allowance: number): Pausable<ScoredPlan | "none" | "unknown"> {
  const { problem, tools } = task;
  if (!isComplete(task) && fewestDepots(problem, tools, allowance) === Infinity) return "none";
  // Costs steer the search for whole points, and a count keeps the programme small.
  const fewest = { measure: DEPOT_COUNT };
  const minimum = new Minimum(
    task,
    needsPairs(problem, fewest) ? { measure: money(problem) } : fewest,
  );
  yield* playFor(minimum.run(), tools.work, allowance, () => minimum.plan !== null);
  return minimum.plan ?? (minimum.bound === Infinity && isComplete(task) ? "none" : "unknown");
}

/**
 * No plan has fewer depots; Infinity if there is none. It needs no sample: depots anywhere are
 * replaced by ideal ones, on the cheapest ground and at 0 from everything.
 */
export function fewestDepots(whole: Problem, tools: Tools, allowance: number): number {
  // The goal is then no count, so only a subproblem without a plan tells anything.
  if (whole.subproblems) {
    const [{ problem }] = whole.subproblems;
    return fewestDepots(problem, tools, allowance) === Infinity ? Infinity : -Infinity;
  }
  const isAnywhere = whole.depots.placement === "anywhere";
  // A formula need not favour an ideal depot, so its limits are left out.
  const given: Problem = {
    ...whole,
    measures: undefined,
    goalLimit: undefined,
    surviveShare: undefined,
    requirements: whole.requirements?.filter(
      (rule) => !isAnywhere || !namesIn(rule.holds).has("distance"),
    ),
  };
  const existing = locationsIn(given, "existing");
  if (isAnywhere && roomForNewDepots(given) > MOST_IDEAL.sites) return -Infinity;
  const { box } = new CellPyramid(given.map).cheapestCell();
  const ideal = (): Location => ({ x: middle(box.x), y: middle(box.y) });
  const candidates = isAnywhere
    ? Array.from({ length: Math.max(0, roomForNewDepots(given)) }, ideal)
    : listedCandidates(given);
  const hasPoints =
    (existing.length + candidates.length) * given.points.names.length <= MOST_IDEAL.pairs;
  const problem = hasPoints
    ? given
    : { ...withoutLoadLimits(given), points: { ...NO_SITES, demand: new Float64Array(0) } };
  const objective = { measure: DEPOT_COUNT };
  const added = candidates.map((location): Candidate => {
    const distanceTo = isAnywhere
      ? reachFrom(problem, location, () => 0)
      : servableFrom(problem, location);
    const points = Int32Array.from(problem.points.x.keys()).filter(
      (point) => distanceTo(point) < Infinity,
    );
    return {
      location,
      points,
      distances: Float64Array.from(points, distanceTo),
      ...(isAnywhere && { isIdeal: true }),
    };
  });
  // An ideal depot adds least to every measure, which relaxes an upper limit but not a lower one.
  const constraints = constraintsOf(given, existing)
    .filter(({ measure }) => hasPoints || !(countsFlows(measure) || measure.uncovered))
    .map((each) =>
      each.measure === DEPOT_COUNT || countsOnly(each.measure, "openAt")
        ? each
        : { ...each, min: -Infinity },
    );
  const sites = [...networkOf(problem, [], objective)!.sites, ...added];
  const programme = formulate({ problem, sites, constraints }, objective);
  const context = new Context(programme, tools, (values) =>
    solutionOf(programme, values.map(Math.round)),
  );
  const fixings = Fixings.of(programme);
  context.prove(
    context.propagate(fixings) ? solveSubMip(context, fixings, allowance).bound : Infinity,
  );
  return context.bound;
}
