import { COST_PARTS } from "../model/parts.ts";
import { readingOf } from "../report/plan/view.ts";
import { changeOf, NO_CAUSES, type Change } from "../results/causes/causes.ts";
import { planCauses } from "../results/causes/plans.ts";
import type { PlanDocument } from "../results/documents.ts";
import type { WrittenPlan } from "../results/evaluate/written-plan.ts";
import { written } from "../results/rounding.ts";
import { isSame } from "../results/verify/mismatch.ts";
import { comparable } from "../results/verify/plan.ts";
import { exactVerdict, proofOf } from "./cells.ts";
import { depotChanges, type ListedPlan } from "./depots.ts";
import type { PlanDifference, PlanFigures } from "./difference.ts";

export type AnyPlan = PlanDocument | WrittenPlan;

/** A side that is undefined is a file that was added or deleted. */
export function diffPlans(
  files: Change<string>,
  oldPlan: AnyPlan | undefined,
  newPlan: AnyPlan | undefined,
): PlanDifference {
  const [old, now] = [oldPlan, newPlan].map((side) => (side && "plan" in side ? side : undefined));
  // The values of two goals are not on one scale, so then only a loss of feasibility is worse.
  const isSameGoal = old?.plan?.minimize === now?.plan?.minimize;
  const costOf = ({ plan }: PlanDocument): number | null =>
    plan?.feasible ? (isSameGoal ? plan.cost : 0) : null;
  const [before, after] = [listedPlan(oldPlan), listedPlan(newPlan)];
  const bothHavePlans = before !== NO_PLAN && after !== NO_PLAN;
  return {
    kind: "plan",
    files,
    changed: !isSame(
      sharedWith(old, now) ?? { ...before, path: [] },
      sharedWith(now, old) ?? { ...after, path: [] },
    ),
    regression: !!old && !!now && exactVerdict(costOf(old), costOf(now)) === "worse",
    title: changeOf(old?.scenario, now?.scenario),
    causes: old && now ? planCauses(old, now) : NO_CAUSES,
    old: oldPlan ? figuresOf(oldPlan, now) : null,
    new: newPlan ? figuresOf(newPlan, old) : null,
    ...depotChanges(before, after),
    ...(!bothHavePlans && { points_added: [], points_removed: [] }),
  };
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
  const { cost, minimize, money, feasible, parts, service } = side.plan ?? {};
  const lacksService = other?.plan && !other.plan.service;
  const served = lacksService ? {} : service;
  const { weights } = readingOf(side.settings);
  const scaled = COST_PARTS.filter((part) => parts?.[part] !== undefined && weights[part] !== 1);
  const weighted = Object.fromEntries(
    scaled.map((part) => [part, written(parts![part]! * weights[part])]),
  );
  return {
    cost,
    minimize,
    money,
    feasible,
    ...parts,
    ...(scaled.length > 0 && { weighted }),
    ...served,
    depots,
    ...proofOf(side),
  };
}
