import { COST_PARTS } from "../model/parts.ts";
import { goalWords } from "../report/plan/goals.ts";
import { ownParts, readingOf } from "../report/plan/view.ts";
import { changeOf, NO_CAUSES, type Change } from "../results/causes/causes.ts";
import { planCauses } from "../results/causes/plans.ts";
import type { PlanDocument } from "../results/documents.ts";
import type { WrittenPlan } from "../results/evaluate/written-plan.ts";
import { isSameCost, written } from "../results/rounding.ts";
import { isSame } from "../results/verify/mismatch.ts";
import { comparable } from "../results/verify/plan.ts";
import { exactVerdict, proofOf } from "./cells.ts";
import { depotChanges, type ListedPlan } from "./depots.ts";
import type { PlanDifference, PlanFigures } from "./difference.ts";
import { tourChanges } from "./tours.ts";
import { subproblemLabel } from "../model/subproblems.ts";

export type AnyPlan = PlanDocument | WrittenPlan;

/** A side that is undefined is a file that was added or deleted. */
export function diffPlans(
  files: Change<string>,
  oldPlan: AnyPlan | undefined,
  newPlan: AnyPlan | undefined,
): PlanDifference {
  const [old, now] = [oldPlan, newPlan].map((side) => (side && "plan" in side ? side : undefined));
  // The values of two goals are not on one scale, so then only a loss of feasibility is worse.
  const isSameGoal = goalWords(old?.plan ?? {}) === goalWords(now?.plan ?? {});
  const costOf = ({ plan }: PlanDocument): number | null => (plan?.feasible ? 0 : null);
  const [before, after] = [listedPlan(oldPlan), listedPlan(newPlan)];
  const bothHavePlans = before !== NO_PLAN && after !== NO_PLAN;
  return {
    kind: "plan",
    files,
    changed: !isSame(
      sharedWith(old, now) ?? { ...before, path: [] },
      sharedWith(now, old) ?? { ...after, path: [] },
    ),
    regression:
      !!old &&
      !!now &&
      (isSameGoal ? verdictOn(old, now) : exactVerdict(costOf(old), costOf(now))) === "worse",
    title: changeOf(old?.scenario, now?.scenario),
    causes: old && now ? planCauses(old, now) : NO_CAUSES,
    old: oldPlan ? figuresOf(oldPlan, now) : null,
    new: newPlan ? figuresOf(newPlan, old) : null,
    ...depotChanges(before, after),
    ...subplanChanges(old, now),
    ...tourChanges(before.depots, after.depots),
    ...(!bothHavePlans && { points_added: [], points_removed: [] }),
  };
}

/** The periods and futures that differ, by their labels. */
function subplanChanges(old?: PlanDocument, now?: PlanDocument): Pick<PlanDifference, "subplans"> {
  const [before, after] = [old, now].map(
    (side) => new Map(side?.plan?.subplans?.map((each) => [subproblemLabel(each), each])),
  );
  const subplans = [...new Set([...after.keys(), ...before.keys()])].flatMap((label) => {
    const [a, b] = [before.get(label), after.get(label)];
    if (a && b && isSame(comparable(a), comparable(b))) return [];
    const { opened, closed, resized } = depotChanges(a ?? NO_PLAN, b ?? NO_PLAN);
    const rebuilt = resized.filter((pair) => pair.old.size !== pair.new.size);
    return [
      { label, old: a?.cost ?? null, new: b?.cost ?? null, opened, closed, resized: rebuilt },
    ];
  });
  return subplans.length > 0 ? { subplans } : {};
}

/** By the first goal and, where both sides have the same two and tie on its best, by the second. */
function verdictOn(old: PlanDocument, now: PlanDocument): ReturnType<typeof exactVerdict> {
  const [before, after] = [old.goals, now.goals];
  if (before && after && goalWords(before[1]) === goalWords(after[1])) {
    const at = Number(isSameCost(before[0].best, after[0].best));
    return exactVerdict(before[at].best, after[at].best);
  }
  const costOf = ({ plan }: PlanDocument): number | null => (plan?.feasible ? plan.cost : null);
  return exactVerdict(costOf(old), costOf(now));
}

/** Leaves out what the other side lacks only for being of format 1. */
function sharedWith(side?: PlanDocument, other?: PlanDocument): object | undefined {
  return side && { ...side, format: 0, plan: comparable(side.plan, other?.plan) };
}

const NO_PLAN: ListedPlan = { depots: [] };

function listedPlan(side: AnyPlan | undefined): ListedPlan {
  return (side && "plan" in side ? side.plan : side) ?? NO_PLAN;
}

function figuresOf(side: AnyPlan, other: PlanDocument | undefined): PlanFigures {
  const depots = listedPlan(side).depots.length;
  if (!("plan" in side)) return { depots };
  const { cost, minimize, maximize, money, feasible, parts, measures, service } = side.plan ?? {};
  const lacksService = other?.plan && !other.plan.service;
  const served = lacksService ? {} : service;
  const costs = parts ? ownParts({ parts }) : [];
  const { weights } = readingOf(side.settings);
  const scaled = COST_PARTS.filter((part) => parts?.[part] !== undefined && weights[part] !== 1);
  const weighted = Object.fromEntries(
    scaled.map((part) => [part, written(parts![part]! * weights[part])]),
  );
  return {
    cost,
    minimize,
    ...(maximize && { maximize }),
    money,
    feasible,
    ...Object.fromEntries(
      COST_PARTS.filter((part) => parts?.[part] !== undefined).map((part) => [part, parts![part]]),
    ),
    ...(costs.length > 0 && { costs: Object.fromEntries(costs) }),
    ...(measures && { measures }),
    ...(scaled.length > 0 && { weighted }),
    ...served,
    depots,
    ...proofOf(side),
  };
}
