// An explanation as its file holds it. Every figure but the bounds follows from the plans, so that
// `verify` can make it again.
import { goalValue } from "../../model/goal.ts";
import { partsOf, weightOf } from "../../model/parts.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { setupAt, setupWeight } from "../../model/questions/break-even.ts";
import type { Answer, Explanation, GrowthAnswer } from "../../model/questions/explanation.ts";
import { waiversOf } from "../../model/questions/limits.ts";
import { depotLabel, isOpenIn, placeName } from "../../model/questions/network.ts";
import { afterGrowth, afterLoss, shortOf } from "../../model/questions/stress.ts";
import { revisionOf } from "../../model/revisions.ts";
import type { Scenario, SettingsTree } from "../../model/run-plan.ts";
import type { PlanRecord } from "../documents.ts";
import { planDocument } from "../records/plan-document.ts";
import { planRecord } from "../records/plan.ts";
import { writtenGap } from "../records/proof.ts";
import { isSameCost, written, writtenOrNull } from "../rounding.ts";
import type { ExplanationDocument, GrowthRecord, LimitRecord, NetworkRecord } from "./document.ts";

export function explanationDocument(
  scenario: Scenario,
  asked: ExplanationDocument["asked"],
  { best, next, sites, limits, losses, growth, unanswered }: Explanation,
): ExplanationDocument {
  const { problem } = scenario;
  const { format, scenario: title, fingerprint, settings, data } = planDocument(scenario, null);
  const plans = new Plans();
  const entry = (answer: Answer, own = problem): LimitRecord => ({
    ...outcomeOf(answer),
    second:
      own.secondGoal && answer.plan
        ? written(goalValue(own, own.secondGoal, answer.plan))
        : undefined,
    ...(answer.plan && best.plan && changeOf(problem, best.plan, answer.plan)),
    plan: plans.numberOf(own, answer.plan),
  });
  const network = (answer: Answer): NetworkRecord => ({
    ...entry(answer),
    open: answer.plan ? labelsOf(problem, answer.plan) : undefined,
  });
  const { cost, status, second, open, bound, gap, plan } = network(best);
  const weight = setupWeight(problem);
  const waivers = new Map(waiversOf(problem).map(({ name, without }) => [name, without]));
  return {
    format,
    engine: revisionOf("solver"),
    scenario: title,
    fingerprint,
    asked,
    unanswered: unanswered || undefined,
    best: { cost, status, second, open, effort: best.effort, bound, gap, plan },
    reasons: best.reasons.length > 0 ? best.reasons : undefined,
    next: next?.map(network),
    sites: byName(sites, (answer) => {
      const [isOpen, setup] = [isOpenIn(best.plan!, answer.site), setupAt(problem, answer.site)];
      const margin =
        answer.plan && weight && difference(answer.plan.cost, best.plan!.cost) / weight;
      const value = typeof margin === "number" && setup + (isOpen ? margin : -margin);
      const even = value !== false && { setup, break_even: written(value) };
      return [placeName(problem, answer.site), { open: isOpen, ...entry(answer), ...even }];
    }),
    limits: byName(limits, (answer) => [answer.name, entry(answer, waivers.get(answer.name))]),
    losses: byName(losses, (answer) => {
      const {
        opens: _,
        closes: __,
        ...rest
      } = entry(answer, afterLoss(problem, best.plan!.depots[answer.depot]));
      const short = answer.plan && written(shortOf(answer.plan));
      const least = answer.leastShort === undefined ? undefined : written(answer.leastShort);
      return [open![answer.depot], { ...rest, short, least_short: least }];
    }),
    growth: growth && {
      ...growthRecord(growth, settings),
      fills: open![growth.fills ?? -1],
      plan: growth.plan
        ? plans.numberOf(afterGrowth(problem, growth.factor), growth.plan)
        : undefined,
    },
    settings,
    data,
    plans: plans.records,
    complete: true,
  };
}

function byName<Item, Value>(
  items: readonly Item[],
  entryOf: (item: Item) => readonly [string, Value],
): Record<string, Value> | undefined {
  return items.length > 0 ? Object.fromEntries(items.map(entryOf)) : undefined;
}

function labelsOf(problem: Problem, { depots }: ScoredPlan): string[] {
  return depots.map((depot, index) => depotLabel(problem, depot, index));
}

function outcomeOf({
  status,
  plan,
  bound,
}: Answer): Pick<LimitRecord, "cost" | "status" | "bound" | "gap"> {
  const [cost, least] = [writtenOrNull(plan?.cost ?? null), writtenOrNull(bound)];
  return { cost, status, bound: least, gap: writtenGap(cost, least) };
}

/** Of the written figures, so that a reader's own subtraction agrees. */
function difference(now: number, before: number): number {
  if (isSameCost(now, before)) return 0;
  // Digits that the larger figure lacks are noise.
  const exponent = Number(Math.max(Math.abs(now), Math.abs(before)).toExponential().split("e")[1]);
  return written(
    Number((written(now) - written(before)).toFixed(Math.min(100, Math.max(0, 11 - exponent)))),
  );
}

function changeOf(
  problem: Problem,
  best: ScoredPlan,
  other: ScoredPlan,
): Pick<LimitRecord, "change" | "opens" | "closes" | "parts"> {
  const only = (plan: ScoredPlan, without: ScoredPlan): string[] =>
    plan.depots.flatMap(({ anchor }) =>
      anchor && !isOpenIn(without, anchor) ? [placeName(problem, anchor)] : [],
    );
  const parts = partsOf(problem).map((part) => {
    const [now, before] = [other, best].map(
      (plan) => weightOf(problem, part) * (plan.parts[part] ?? 0),
    );
    return [part, difference(now, before)] as const;
  });
  const own = (problem.measures ?? []).flatMap(({ label, isCost }, at) =>
    isCost ? [[label, difference(other.measures![at], best.measures![at])] as const] : [],
  );
  return {
    change: difference(other.cost, best.cost),
    opens: only(other, best),
    closes: only(best, other),
    parts: Object.fromEntries([...parts, ...own].filter(([, change]) => change !== 0)),
  };
}

function growthRecord(
  { status, factor, bound }: GrowthAnswer,
  settings: SettingsTree,
): GrowthRecord {
  const scale = (settings.points as SettingsTree | undefined)?.scale ?? 1;
  return {
    scale: typeof scale === "number" ? writtenOrNull(scale * factor) : null,
    factor: factor < Infinity ? factor : null,
    unlimited: factor === Infinity || undefined,
    status,
    bound: writtenOrNull(bound),
  };
}

/** Several answers often rest on one plan. */
class Plans {
  readonly records: PlanRecord[] = [];
  private readonly numbers = new Map<string, number>();

  numberOf(problem: Problem, plan: ScoredPlan | null): number | undefined {
    if (plan === null) return undefined;
    const record = planRecord(problem, plan);
    const text = JSON.stringify(record);
    if (!this.numbers.has(text)) this.numbers.set(text, this.records.push(record));
    return this.numbers.get(text);
  }
}
