// What each thread of programmes does for one problem, from the first plan to the last reason.
import {
  aggregableGoal,
  multipliersByGroups,
  plansByGroups,
} from "../engines/mip/aggregation/index.ts";
import { lagrangianSearch } from "../engines/mip/index.ts";
import { SharedTree } from "../engines/mip/tree/shared-tree.ts";
import { plainSearch } from "../engines/plain/index.ts";
import { reachSearch } from "../engines/reach/index.ts";
import { explainConflict } from "../explain/conflict/index.ts";
import type { Tools } from "../formulation/context.ts";
import { breakTies, goalSearch } from "../formulation/goals/index.ts";
import { isComplete, type GoalSearch, type Task } from "../formulation/goals/task.ts";
import { listedCandidates } from "../formulation/network.ts";
import { playFor, type Pausable } from "../shared/work.ts";
import { fitsTwice, fitsWhole, SAMPLED_SITES } from "./scope.ts";
import { SessionState } from "./session-state.ts";
import { searchShortlists } from "./shortlist/index.ts";
import { sampleSites } from "../formulation/sample.ts";

/** `plain` gives the model to HiGHS. The other two share one Lagrangian tree, which `first` starts. */
export type Role = "plain" | "first" | "second";

/** In units of work. The plain engine has about what HiGHS does in a second and a half. */
const PLAIN_ALLOWANCE = 1.5e6;
const FIRST_TURN = 1e6;
const TIE_ALLOWANCE = { least: 1e6, most: 5e6 };

export function* solveAll(
  state: SessionState,
  role: Role,
  tree: SharedTree,
  given: Omit<Tools, "search">,
): Pausable {
  const { problem, offer: onPlan } = state;
  const tools = {
    ...given,
    search: role === "plain" ? plainSearch(PLAIN_ALLOWANCE) : lagrangianSearch(),
  };
  const isSample = !fitsWhole(problem);
  const listed: Task = {
    problem,
    candidates: listedCandidates(problem),
    isSample: false,
    radius: Infinity,
    tools,
    onPlan,
  };
  const task = isSample ? { ...listed, isSample, candidates: [] } : listed;
  const isRefuted = state.bound === Infinity;

  const measure = role === "plain" || isRefuted ? null : aggregableGoal(problem);
  let start: Float64Array | undefined;
  if (measure !== null && role === "second")
    start = yield* plansByGroups(listed, measure, () => state.plan !== null);
  else if (measure !== null)
    start = yield* multipliersByGroups(listed, measure, state.prove, !isSample);
  if (role === "second" && !fitsTwice(problem)) return;

  if (!isComplete(task)) yield* searchShortlists(state, task);
  else if (role === "plain")
    yield* proveGoal(state, task, goalSearch(task, tools.search), PLAIN_ALLOWANCE);
  else {
    const warm = start && { multipliers: start, seeksPlans: false };
    const search =
      (yield* reachSearch(task, role === "first")) ??
      goalSearch(task, lagrangianSearch({ tree, start: warm }));
    yield* proveGoal(state, task, search, Infinity, role === "first");
  }

  if (role === "second" || state.plan !== null || state.bound < Infinity) return;
  const candidates = isSample
    ? sampleSites(problem, [], SAMPLED_SITES, null, tools.random)
    : task.candidates;
  yield* explainConflict(
    { ...task, candidates },
    (reasons) => (state.reasons = reasons),
    isRefuted,
  );
}

/** The effort may end at any time, so ties are broken between ever longer turns, not only at the end. */
function* proveGoal(
  state: SessionState,
  task: Task,
  search: GoalSearch,
  allowance: number,
  breaksTies = true,
): Pausable {
  const { work } = task.tools;
  state.goal = { search, isProof: true };
  if (state.plan !== null) search.offer(state.plan);
  const steps = search.run();
  for (let turn = FIRST_TURN; ; turn *= 2) {
    const hasEnded = (yield* playFor(steps, work, turn, () => state.isProven)) || state.isProven;
    if (!hasEnded && work.units >= allowance) return;
    // A thread that only had a try leaves the ties of an unproven plan to the one that goes on.
    const isLast = allowance === Infinity || state.isProven;
    if (breaksTies && isLast && state.plan !== null && state.hasTiesToBreak) {
      const most = Math.min(TIE_ALLOWANCE.most, Math.max(TIE_ALLOWANCE.least, turn / 4));
      yield* breakTies(task, state.plan, hasEnded ? most : most / 4);
      state.tiesBrokenAt = state.plan.cost;
    }
    if (hasEnded) return;
  }
}
