// The search. A lane frees a few neighbouring depots with their points, solves that subproblem
// again, and keeps the result if it is better: less violation of the limits, then less cost.
import type { Problem } from "../../../model/problem.ts";
import { Random } from "../../../model/random.ts";
import { repairLoads } from "./capacitated/repair.ts";
import { alternate } from "./uncapacitated/alternate.ts";
import { NearestTwo } from "./uncapacitated/nearest-two.ts";
import { allCustomers } from "./space/customers.ts";
import { Instance } from "./space/instance.ts";
import type { Facility } from "./space/facility.ts";
import { SiteSpace } from "./space/site-space.ts";
import { MANY_DEPOTS } from "../../shared/schedule.ts";
import { logUniform, pick } from "../../shared/chance.ts";
import { construct, scatter } from "./construct.ts";
import { improve, polish } from "./improve.ts";
import { betterOf, isBetter, scored, type Solution, type ScoredSolution } from "./solution.ts";
import { chooseDepots, Subproblem } from "./subproblem.ts";

/** One lane's work in one round. Its result depends on this and the problem, and on nothing else. */
export interface LaneTask {
  readonly seed: readonly number[];
  readonly steps: number;
  /** A solution to improve, facilities to build one on, or null to start afresh. */
  readonly start: ScoredSolution | readonly Facility[] | null;
  /** The facilities of other good solutions, to borrow from. */
  readonly donors: readonly (readonly Facility[])[];
}

export interface LaneResult {
  readonly solution: ScoredSolution;
  readonly steps: number;
}

const SUBPROBLEM_DEPOTS = { loads: [3, 16], nearest: [6, 40] } as const;
const REGION_DEPOTS = 400;
const SUBPROBLEM_POINTS = 16_000;
/** Steps for each point of a subproblem, up to so many points for each depot. */
const STEPS_PER_POINT = { loads: [4000, 40_000], nearest: [4000, 30_000] } as const;
const HEAT = { loads: [0.005, 0.08], nearest: [0.004, 0.06] } as const;
/** A result this close to the old cost may beat it once its depots are placed exactly. */
const WORTH_POLISHING = 1e-4;

export function wholeInstance(problem: Problem, exempt?: Uint8Array): Instance {
  const space = new SiteSpace(problem, exempt);
  const { min, max } = problem.depots;
  const places = space.existingCount + (space.sites?.all.length ?? Infinity);
  const allowance = { minDepots: min, maxDepots: Math.min(max, places), taken: new Set<number>() };
  return new Instance(space, allCustomers(space), allowance, { steps: 0 });
}

/** Improves one part of a solution after another until the task's steps are spent. */
export function runLane(whole: Instance, { seed, steps, start, donors }: LaneTask): LaneResult {
  const { space, allowance } = whole;
  const instance = new Instance(space, whole, allowance, { steps: 0 });
  const { work } = instance;
  const random = new Random(...seed);
  let solution = start !== null && "owner" in start ? start : begin(instance, start, steps, random);
  // Each subproblem takes a pass over the plan, so a crowded plan is worked on in one region.
  const region =
    solution.facilities.length > MANY_DEPOTS
      ? new Subproblem(instance, solution, chooseDepots(instance, solution, REGION_DEPOTS, random))
      : null;
  if (region) solution = region.solution;
  const within = region?.instance ?? instance;
  while (work.steps < 0.9 * steps && within.size > 0) {
    solution = improveSubproblem(
      within,
      solution,
      region ? [] : donors,
      steps - work.steps,
      random,
    );
  }
  if (region) solution = scored(instance, region.replacedBy(solution));
  return { solution, steps: work.steps };
}

function begin(
  instance: Instance,
  guide: readonly Facility[] | null,
  steps: number,
  random: Random,
): ScoredSolution {
  const existing = instance.space.existing();
  const built = guide
    ? around(instance, existing, guide, random)
    : construct(instance, existing, random);
  // Passes over the whole would keep the first plan waiting, and subproblems will do the same work.
  if (built.facilities.length > MANY_DEPOTS) {
    return scored(
      instance,
      instance.space.loadsMatter ? repairLoads(instance, built) : alternate(instance, built, 0),
    );
  }
  const heat = guide ? 0 : HEAT[kindOf(instance)][0];
  const improved = improve(instance, built, heat, steps, random);
  return polish(instance, betterOf(improved, scored(instance, repairLoads(instance, built))));
}

function improveSubproblem(
  instance: Instance,
  solution: ScoredSolution,
  donors: LaneTask["donors"],
  stepsLeft: number,
  random: Random,
): ScoredSolution {
  const kind = kindOf(instance);
  const draw = ([low, high]: readonly [number, number]): number => logUniform(low, high, random);
  const affordable = Math.max(3, (SUBPROBLEM_POINTS * solution.facilities.length) / instance.size);
  const count = Math.round(Math.min(affordable, draw(SUBPROBLEM_DEPOTS[kind])));
  const sub = new Subproblem(instance, solution, chooseDepots(instance, solution, count, random));
  if (sub.instance.size === 0) return withoutSpares(instance, solution, sub);

  let start: Solution = sub.solution;
  let heat = draw(HEAT[kind]);
  let steps = draw(STEPS_PER_POINT[kind]) * sub.instance.size;
  const existing = start.facilities.filter((facility) => instance.space.isExisting(facility));
  const choice = random.uniform();
  if (choice < 0.4 && donors.length > 0) {
    start = around(sub.instance, existing, sub.facilitiesWithin(pick(donors, random)), random);
    heat /= 4;
    steps /= 4;
  } else if (choice > 0.9) start = construct(sub.instance, existing, random);

  let found = improve(sub.instance, start, heat, Math.min(steps, stepsLeft), random);
  const isClose = !isBetter(sub.solution, found, WORTH_POLISHING);
  if (isClose && found.cost !== sub.solution.cost) found = polish(sub.instance, found);
  return isBetter(found, sub.solution) ? scored(instance, sub.replacedBy(found)) : solution;
}

/** For a subproblem that serves nobody: closes what costs something and may be closed. */
function withoutSpares(
  instance: Instance,
  solution: ScoredSolution,
  sub: Subproblem,
): ScoredSolution {
  let spare = solution.facilities.length - instance.allowance.minDepots;
  const facilities = sub.solution.facilities.filter(
    (facility) => instance.space.isExisting(facility) || facility.setup < 0 || spare-- <= 0,
  );
  return scored(instance, sub.replacedBy({ facilities, owner: sub.solution.owner }));
}

/** A solution on the existing depots and a guide's facilities, brought to a count that is allowed. */
function around(
  instance: Instance,
  existing: readonly Facility[],
  guide: readonly Facility[],
  random: Random,
): Solution {
  const { space, allowance } = instance;
  const isUsable = (facility: Facility): boolean =>
    !space.isExisting(facility) && facility.setup < Infinity;
  let facilities = [...existing, ...guide.filter(isUsable)];
  if (facilities.length > allowance.maxDepots) {
    const state = new NearestTwo(instance, facilities);
    facilities = state.facilities;
    while (facilities.length > allowance.maxDepots) {
      const change = facilities.map((facility, k) =>
        isUsable(facility) ? state.changeOnClosing(k) : Infinity,
      );
      state.close(change.reduce((best, value, k) => (value < change[best] ? k : best), 0));
    }
  }
  const count = Math.max(facilities.length, allowance.minDepots);
  return scatter(instance, facilities, count, count, random);
}

function kindOf({ space }: Instance): "loads" | "nearest" {
  return space.loadsMatter ? "loads" : "nearest";
}
