// The largest factor on demand that a network can serve, by bisection. Each plan that is found is
// grown until it breaks a limit, which often gains more than the step that found it.
import { maxLoadOf } from "../../model/location.ts";
import type { SolverOutcome } from "../../model/outcome.ts";
import type { Plan, ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { withField } from "../../model/fields.ts";
import type { GrowthAnswer } from "../../model/questions/explanation.ts";
import { fixedNetwork, onOwnPlaces } from "../../model/questions/fixed-network.ts";
import { afterGrowth, grownPlan } from "../../model/questions/stress.ts";
import { scorePlan } from "../../model/score.ts";
import { TOLERANCE, type Ask } from "./ask.ts";

/** Factors are told apart to this share. One that serves `UNLIMITED` times the demand has no limit. */
const PRECISION = 2e-6;
const UNLIMITED = 1e6;
const DIGITS = 7;
/** A step that finds no plan and no proof has used all its effort, so few are allowed. */
const MOST_UNDECIDED = 3;
const STEP_EFFORT_SHARE = 0.15;

interface Fit {
  readonly factor: number;
  readonly plan: ScoredPlan;
}

export async function growthOf(
  ask: Ask,
  problem: Problem,
  best: ScoredPlan,
): Promise<GrowthAnswer> {
  const settings = { ...ask.settings, effort: Math.ceil(STEP_EFFORT_SHARE * ask.settings.effort!) };
  const network = (factor: number): Problem =>
    fixedNetwork(afterGrowth(problem, factor), best.depots);
  let spent = 0;
  const serve = async (fixed: Problem): Promise<SolverOutcome> => {
    const outcome = await ask(fixed, { settings, tolerance: Infinity, patience: 0 });
    spent += outcome.effort;
    return outcome;
  };
  let undecided = 0;
  const step = async (factor: number): Promise<Fit | "infeasible" | "unknown"> => {
    const { plan, status } = await serve(network(factor));
    const fit = plan && largestFit(problem, { depots: onOwnPlaces(plan, best.depots) }, factor);
    if (!fit && status !== "infeasible") undecided++;
    return fit ?? (status === "infeasible" ? status : "unknown");
  };

  const first =
    largestFit(problem, best, 1) ??
    (best.depots.length > 0 ? await step(1 / UNLIMITED) : "infeasible");
  if (typeof first === "string") return { status: first, factor: 0, plan: null, bound: null };
  let fit = first;
  const room = best.depots.reduce((sum, depot) => sum + maxLoadOf(problem, depot), 0);
  const load = fit.plan.depots.reduce((sum, depot) => sum + depot.load, 0) / fit.factor;
  let bound = load > 0 ? room / load : Infinity;
  // Depots that can share the demand freely fill up together, so the first try is at or near that.
  let next = floored(problem.depots.split ? bound : bound * (1 - TOLERANCE / 2));
  let ceiling = bound;
  const isOpen = (): boolean =>
    ceiling > fit.factor * (1 + (spent > ask.patience ? TOLERANCE : PRECISION));
  while (fit.factor < UNLIMITED && isOpen() && undecided < MOST_UNDECIDED) {
    if (!(next > fit.factor && next < Infinity)) next = between(fit.factor, ceiling);
    const found = await step(next);
    if (typeof found !== "string") fit = found;
    else ceiling = next;
    if (found === "infeasible") bound = next;
    next = NaN;
  }
  if (fit.factor >= UNLIMITED)
    return { status: "optimal", factor: Infinity, plan: null, bound: null };

  const isProven = bound <= fit.factor * (1 + PRECISION);
  const beyond = network(Math.min(ceiling, bound) * (1 + PRECISION));
  return {
    ...fit,
    status: isProven ? "optimal" : "feasible",
    bound: isProven ? fit.factor : bound < Infinity ? bound : null,
    fills: await bottleneck(
      problem,
      best,
      fit.plan,
      async (depot) => (await serve(withoutLoadLimit(beyond, depot))).plan !== null,
    ),
  };
}

/** Of the depots that end up full, the first whose limit alone stops the growth; the fullest today goes first. */
async function bottleneck(
  problem: Problem,
  best: ScoredPlan,
  grown: ScoredPlan,
  growsWithout: (depot: number) => Promise<boolean>,
): Promise<number | undefined> {
  const use = (plan: ScoredPlan, depot: number): number =>
    plan.depots[depot].load / maxLoadOf(problem, plan.depots[depot]) || 0;
  const byUse = [...best.depots.keys()]
    .filter((depot) => use(grown, depot) > 0)
    .sort((a, b) => use(best, b) - use(best, a));
  if (byUse.length === 0) return undefined;
  const full = byUse.filter((depot) => use(grown, depot) >= 1 - TOLERANCE);
  for (const depot of new Set([...full, ...byUse])) if (await growsWithout(depot)) return depot;
  return full[0];
}

function withoutLoadLimit(fixed: Problem, depot: number): Problem {
  const { existing, sizes } = fixed;
  const ofSizes = sizes?.maxLoad.map((most, row) =>
    sizes.place[row]!.index === depot ? Infinity : most,
  );
  const roomy = withField(fixed, "existing.maxLoad", existing.maxLoad.with(depot, Infinity));
  return withField(roomy, "sizes.maxLoad", ofSizes);
}

/** How far a plan for `from` times the demand can grow as it is. Null if it does not serve that. */
function largestFit(problem: Problem, plan: Plan, from: number): Fit | null {
  const at = (factor: number): ScoredPlan =>
    scorePlan(afterGrowth(problem, factor), grownPlan(plan, factor / from));
  if (!at(from).feasible) return null;
  let [low, high] = [from, UNLIMITED];
  if (at(high).feasible) low = high;
  while (high - low > 1e-13 * high) {
    const middle = Math.sqrt(low * high);
    [low, high] = at(middle).feasible ? [middle, high] : [low, middle];
  }
  const factor = at(floored(low)).feasible ? Math.max(from, floored(low)) : from;
  return { factor, plan: at(factor) };
}

/** Down to a number that a user can type. */
function floored(factor: number): number {
  const nearest = Number(factor.toPrecision(DIGITS));
  if (!(nearest > factor)) return nearest;
  const exponent = Number(factor.toExponential().split("e")[1]);
  return Number((nearest - Number(`1e${exponent + 1 - DIGITS}`)).toPrecision(DIGITS));
}

/** The roundest number near the middle, so that a round answer is met exactly. */
function between(low: number, high: number): number {
  if (high === Infinity) return floored(Math.min(UNLIMITED, Math.max(2, low) * low * 2));
  const middle = Math.sqrt(low * high);
  for (let digits = 1; ; digits++) {
    const round = Number(middle.toPrecision(digits));
    if (Math.abs(round - middle) <= (middle - low) / 2) return round;
  }
}
