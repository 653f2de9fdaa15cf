// Where depots stand anywhere, or the sites are too many for one programme. Each round solves the
// problem on a shortlist: the best plan's own places, and a fresh sample. Depots anywhere are then
// moved while their points stay. This finds plans, and proves nothing.
import { counted } from "../../../diagnostics/wording.ts";
import type { Location } from "../../../model/plan.ts";
import { explainConflict } from "../../explain/conflict/index.ts";
import { breakTies, goalSearch, newDepotsOf } from "../../formulation/goals/index.ts";
import { fewestDepots } from "../../formulation/goals/probe.ts";
import type { Task } from "../../formulation/goals/task.ts";
import { isAllowed, locationsIn } from "../../formulation/network.ts";
import { servableFrom } from "../../shared/unit-cost.ts";
import { playFor, type Pausable } from "../../shared/work.ts";
import type { SessionState } from "../session-state.ts";
import { relocate } from "./relocate.ts";
import { sampleSites } from "../../formulation/sample.ts";

/** It ends after so many rounds without a better plan. */
const PATIENCE = 6;
const [PAIRS, MOST_PAIRS] = [30_000, 3e6];
const SITES = { fewest: 20, most: 60 };
const ALLOWANCE = { least: 200_000, perPair: 15 };

export function* searchShortlists(state: SessionState, whole: Task): Pausable {
  const { problem, tools } = whole;
  const points = problem.points.names.length;
  const isProven = (): boolean => state.isProven;
  const fewest = fewestDepots(problem, tools, ALLOWANCE.least);
  if (fewest === Infinity || problem.minimize === "depots") state.prove(fewest);
  let [task, isRuledOut] = [whole, false];
  for (let misses = 0; misses < PATIENCE && !isProven();) {
    const before = state.plan;
    const known = [state.plan, state.hint].flatMap((plan) => (plan ? newDepotsOf(plan) : []));
    const wanted = Math.max(
      problem.depots.min,
      known.length,
      Math.min(SITES.most, Math.max(SITES.fewest, PAIRS / points)),
    );
    const size = Math.ceil(wanted * (before === null ? 1 + misses : 1));
    const candidates = sampleSites(
      problem,
      known.filter((at) => isAllowed(problem, at)),
      size,
      state.plan,
      tools.random,
    );
    task = { ...whole, candidates, radius: radiusFor(whole, candidates) };

    const search = goalSearch(task);
    state.goal = { search, isProof: false };
    if (before !== null) search.offer(before);
    const pairs = Math.min(MOST_PAIRS, points * candidates.length);
    const allowance =
      (ALLOWANCE.least + ALLOWANCE.perPair * pairs) * (before === null ? 2 + misses : 1);
    yield* playFor(search.run(), tools.work, allowance, isProven);
    state.goal = null;
    isRuledOut = search.bound === Infinity;
    if (problem.depots.placement === "anywhere" && !problem.subproblems)
      yield* relocate(state, tools);
    const { plan } = state;
    const gain = plan && (before?.cost ?? Infinity) - plan.cost;
    misses = gain !== null && gain > 1e-5 * Math.abs(plan!.cost) ? 0 : misses + 1;
    yield* tidy(state, whole, allowance / 2);
  }
  yield* tidy(state, whole, ALLOWANCE.least);
  if (state.plan !== null || state.bound === Infinity) return;
  const tried = `Depots were tried at ${counted(task.candidates.length, "place")} at a time.`;
  state.reasons = [`${tried} No plan was found.`];
  if (isRuledOut) {
    yield* explainConflict(
      { ...task, isSample: false },
      (reasons) => (state.reasons = [`${tried} On the last such list:`, ...reasons]),
    );
  }
}

function* tidy(state: SessionState, whole: Task, allowance: number): Pausable {
  const { plan } = state;
  if (plan === null || !state.hasTiesToBreak) return;
  const own = { ...whole, candidates: newDepotsOf(plan) };
  yield* breakTies({ ...own, radius: radiusFor(own, own.candidates) }, plan, allowance);
  state.tiesBrokenAt = state.plan!.cost;
}

/** Where even the shortlist has too many pairs, each point keeps only its nearest sites. */
function radiusFor({ problem, tools }: Task, candidates: readonly Location[]): Task["radius"] {
  const places = [...locationsIn(problem, "existing"), ...candidates];
  const points = problem.points.names.length;
  const kept = Math.floor(MOST_PAIRS / 4 / points);
  if (places.length <= kept) return Infinity;
  const rows = places.map((place) => servableFrom(problem, place));
  const distances = new Float64Array(rows.length);
  tools.work.add(80 * points * rows.length);
  return new Float64Array(points).map((_, point) => {
    rows.forEach((row, at) => (distances[at] = row(point)));
    return distances.sort()[Math.min(rows.length - 1, Math.max(2, kept))];
  });
}
