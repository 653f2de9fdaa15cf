// Which engines take a problem, read off its model.
import { restated, withoutFormulas } from "../../model/formula/restate.ts";
import type { Problem } from "../../model/problem.ts";
import { hasLoadLimits } from "../../model/rules/loads.ts";
import { coveringEngine, coveringTakes } from "../engines/cover/index.ts";
import { CoverStart } from "../engines/cover/start.ts";
import { aggregableGoal } from "../engines/mip/aggregation/index.ts";
import { cheapen } from "../engines/search/cheapen.ts";
import { searchEngine } from "../engines/search/index.ts";
import { centring } from "../engines/search/locate/least-radius.ts";
import { searchTakes } from "../engines/search/takes.ts";
import { explainInfeasibility } from "../explain/quick/index.ts";
import { needsPairs, objectiveOf } from "../formulation/objective.ts";
import type { Engine } from "../shared/engine.ts";
import type { Threads } from "../shared/lane-runner.ts";
import { defaultEffort } from "../shared/schedule.ts";
import type { StartChannel } from "./channel.ts";
import { Portfolio, refutation } from "./portfolio.ts";
import { ProgrammeEngine } from "./programme-engine.ts";
import { simplifiedFor, type Simplified } from "./relaxation.ts";
import { restatedEngine } from "./restated-engine.ts";
import { fitsTwice, fitsWhole, pairCount } from "./scope.ts";
import type { Role } from "./strategy.ts";

export interface SolverThreads extends Threads {
  readonly startSession?: StartChannel;
}

export type EngineName = "search" | "cover" | "mip" | "plain";

/** HiGHS seldom ends within its allowance on more pairs. Without columns for them, it takes ten times as many. */
const MOST_PLAIN_PAIRS = 12_000;
/** In effort. Most small problems are solved within the short one, before a thread could start. */
const HEAD_START = { short: 100, long: 15_000 };

/**
 * The engine for a problem, with the effort that it gets by default. With `only`, that engine works
 * alone, which lets tests hold each to the same answers; null if it cannot take the problem.
 */
export async function chooseEngine(
  problem: Problem,
  seed: number,
  threads: SolverThreads | undefined,
  only?: EngineName,
): Promise<[Engine, number] | null> {
  if (problem.tours) {
    const { toursEngine } = await import("../engines/tours/index.ts");
    const locator = async (plain: Problem): Promise<[Engine, number]> =>
      (await chooseEngine(plain, seed, threads))!;
    return toursEngine(problem, { seed, threads, locator, searchesOnly: only === "search" });
  }
  const isWhole = fitsWhole(problem);
  const isSmall =
    isWhole &&
    pairCount(problem) <= MOST_PLAIN_PAIRS * (needsPairs(problem, objectiveOf(problem)) ? 1 : 10);
  const programmes = (...roles: Role[]): ProgrammeEngine =>
    new ProgrammeEngine({ problem, seed }, roles, threads?.startSession);
  const start = async (some: Problem): Promise<Engine> => {
    const reasons = explainInfeasibility(some);
    if (reasons.length > 0) return refutation(reasons);
    const plain = restated(some)!;
    if (plain.problem !== some) return restatedEngine(some, plain, await start(plain.problem));
    return coveringTakes(some)
      ? coveringEngine(some, seed, { cheapen, centring })
      : searchEngine(some, seed, new CoverStart(some, seed), threads);
  };
  const isTaken = (some: Problem, ...engines: ((plain: Problem) => boolean)[]): boolean => {
    // A problem is restated only if that can help, as its tables take time.
    const byAny = (plain?: Problem): boolean => !!plain && engines.some((takes) => takes(plain));
    return byAny(withoutFormulas(some)) && byAny(restated(some)?.problem);
  };
  // The programmes mostly end with a proof, which a few points can make as hard as many.
  const [usual, most] = [defaultEffort(problem.points.names.length), defaultEffort(Infinity)];
  const tree: Role[] =
    fitsTwice(problem) || aggregableGoal(problem) ? ["first", "second"] : ["first"];
  if (only === "mip") return [programmes(...tree), most];
  if (only === "plain") return isWhole ? [programmes("plain"), most] : null;
  if (only)
    return isTaken(problem, only === "cover" ? coveringTakes : searchTakes)
      ? [await start(problem), usual]
      : null;

  const all = isSmall ? programmes("plain", ...tree) : programmes(...tree);
  if (problem.subproblems) return [all, 2 * most];
  const joined = async (simplified: Simplified, tree: number): Promise<Portfolio> => {
    const headStart = { plain: isSmall ? HEAD_START.short : Infinity, tree };
    const first = { ...simplified, engine: await start(simplified.problem), headStart };
    return new Portfolio(problem, first, all, (threads?.workers ?? 1) === 1);
  };
  const takes = (some: Problem): boolean => isTaken(some, coveringTakes, searchTakes);
  if (takes(problem) || explainInfeasibility(problem).length > 0) {
    // Only the programmes can name the requirements that conflict.
    if (!isWhole && !problem.requirements) return [await start(problem), usual];
    const headStart = !takes(problem) ? 0 : isWhole ? headStartFor(problem) : Infinity;
    return [
      await joined({ problem, isRelaxation: true }, headStart),
      headStart < Infinity ? most : usual,
    ];
  }
  const simplified = isWhole || aggregableGoal(problem) ? null : simplifiedFor(problem, takes);
  return [simplified ? await joined(simplified, usual / 40) : all, most];
}

/**
 * The effort that the search has before the Lagrangian tree joins it. That tree is the better prover
 * where load limits decide which sites open: among few sites, or with a free count.
 */
function headStartFor(problem: Problem): number {
  const { depots, sites, points } = problem;
  if (!hasLoadLimits(problem)) return Infinity;
  const isFew = depots.placement === "sites" && 4 * sites.names.length <= points.names.length;
  return isFew || depots.min < depots.max ? HEAD_START.short : HEAD_START.long;
}
