// A plan beside others. A saving is claimed once, against a network that the user has, and only
// where both plans keep to the limits.
import { listed } from "../../diagnostics/wording.ts";
import { TOTALS } from "../../model/score/totals.ts";
import type { PlanRecord, ViolationRecord } from "../../results/documents.ts";
import { isSameCost } from "../../results/rounding.ts";
import { figure, shareOf } from "../tables/numbers.ts";
import type { Fact } from "./answer.ts";
import { capitalized, isOnMoney } from "./goals.ts";
import type { PlanView } from "./view.ts";

/** From the one that a saving is most rightly measured against. The last two are no network that the user has. */
const KINDS = ["today", "given", "existing", "tourless", "solver"] as const;

/** Another plan for the same problem, to be measured against. */
export interface Baseline {
  /** As in "against the existing depots". */
  readonly name: string;
  readonly kind: (typeof KINDS)[number];
  /** What was taken for granted to make it. */
  readonly assumption?: string;
  readonly plan: PlanRecord;
}

export function inOrder(baselines: readonly Baseline[]): Baseline[] {
  return baselines.toSorted((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
}

const LIMITS: Partial<Record<ViolationRecord["kind"], string>> = {
  "max-load": "a load limit",
  "min-load": "a minimum load",
  "max-distance": "the longest distance allowed",
  supply: "a source's supply",
  unserved: "the duty to serve every point",
  "no-route": "the duty to serve every point",
  unrouted: "the duty to serve every point",
  "no-leg": "the duty to serve every point",
  "tour-load": "a vehicle's load limit",
  "tour-duration": "the longest tour allowed",
  "late-return": "a vehicle's hours",
  late: "a time window",
  "vehicle-count": "the number of vehicles",
  ...Object.fromEntries(Object.entries(TOTALS).map(([kind, { noun }]) => [kind, noun])),
};

/** In a reader's words. Today's depots are seldom as many as the plan must have, and may share a point: neither is a fault. */
export function brokenLimits({ violations = [] }: PlanRecord): string[] {
  const broken = violations.filter(({ kind }) => kind !== "depot-count" && kind !== "split");
  const words = broken.map(({ kind, rule }) => (rule ? `“${rule}”` : (LIMITS[kind] ?? "a rule")));
  return [...new Set(words)];
}

/** Whether the difference between the two plans is a gain or a loss that could be had. */
export function isComparable(plan: PlanRecord, { plan: other }: Baseline): boolean {
  return plan.feasible && brokenLimits(other).length === 0;
}

/** To be read before any figure. */
export function baselineCaveats(baselines: readonly Baseline[]): string[] {
  return inOrder(baselines).flatMap(({ name, kind, assumption, plan }) => {
    const broken = brokenLimits(plan);
    const subject =
      (kind === "given" ? name : capitalized(name)) + (assumption ? `, ${assumption},` : "");
    const verb = kind === "existing" ? "break" : "breaks";
    return broken.length > 0
      ? [`${subject} ${verb} ${listed(broken)}, so the two plans are not like for like.`]
      : [];
  });
}

const CHANGES: Record<string, readonly [gain: string, loss: string]> = {
  uncovered: ["more covered", "less covered"],
  longest_distance: ["shorter by", "longer by"],
  depots: ["saving", "extra"],
};

export function baselineFacts(view: PlanView, baselines: readonly Baseline[]): Fact[] {
  return inOrder(baselines).map((baseline, rank) => factOf(view, baseline, rank === 0));
}

function factOf({ plan, goal, units }: PlanView, baseline: Baseline, isFirst: boolean): Fact {
  const { name, kind, assumption, plan: other } = baseline;
  const isCovering = plan.minimize === "uncovered";
  const whole = isCovering ? other.service?.covered : Math.abs(other.cost);
  const theirs = isCovering ? `${figure(whole, 6)} covered` : goal.text(other.cost, units);
  if (!isComparable(plan, baseline))
    return { label: name, value: theirs, detail: assumption, isAgainst: true };

  const [gain, loss] =
    CHANGES[plan.minimize ?? ""] ??
    (isOnMoney(plan) ? ["saving", "extra cost"] : ["better by", "worse by"]);
  const saved = isSameCost(other.cost, plan.cost) ? 0 : other.cost - plan.cost;
  const size =
    goal.text(goal.sign * Math.abs(saved), units) +
    (whole ? ` (${shareOf(Math.abs(saved), whole)})` : "");
  const base = `(${[theirs, assumption ?? []].flat().join(" ")})`;
  if (kind === "tourless") {
    const share = plan.cost ? ` (${shareOf(Math.abs(saved), Math.abs(plan.cost))})` : "";
    const change = `${goal.text(Math.abs(saved), units)}${share} ${saved < 0 ? "less" : "more"}`;
    const detail = `once it has tours, which is ${saved === 0 ? "the same" : change}`;
    return { label: name, value: theirs, detail, isAgainst: true };
  }
  if (isFirst && (kind !== "solver" || saved <= 0)) {
    const label = saved < 0 || kind === "solver" ? loss : gain;
    return {
      label,
      value: saved === 0 ? "none" : size,
      detail: `against ${name} ${base}`,
      isAgainst: true,
    };
  }
  const value = saved === 0 ? "the same" : `${size} ${saved < 0 ? "worse" : "better"}`;
  return { label: `against ${name}`, value, detail: base, isAgainst: true };
}
