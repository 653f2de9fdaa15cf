import { COST_PARTS, type CostPart } from "../../model/parts.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import type { Scenario, SettingsTree } from "../../model/run-plan.ts";
import type {
  Axes,
  DepotRecord,
  PlanDocument,
  PlanRecord,
  PointRow,
} from "../../results/documents.ts";
import { planDocument } from "../../results/records/plan-document.ts";
import type { Units } from "../units.ts";
import { goalWords, isOnMoney, type GoalName, type GoalWords } from "./goals.ts";

/** What the settings say about how to read a problem's plans. */
export interface Reading {
  readonly goal: GoalWords;
  readonly secondGoal?: GoalWords;
  readonly slack: number;
  /** Whether the goal is that of the worst future. */
  readonly isWorst: boolean;
  readonly units: Units;
  readonly isGlobe: boolean;
  /** Whether distances are the map's own, and so in the units of its coordinates. */
  readonly isMeasured: boolean;
  readonly isSplit: boolean;
  /** Whether times are known to be minutes, and so can be shown as a clock does. */
  readonly hasClock: boolean;
  readonly within?: number;
  readonly weights: Readonly<Record<CostPart, number>>;
  /** Whether the scenario gives transport a weight or a cost of its own. */
  readonly pricesTransport: boolean;
  /** For the table of distances. */
  readonly credit?: string;
  /** The rows of `existing` that do not stand yet. */
  readonly planned: readonly string[];
}

/** A stored plan, with all that is needed to show or export it. */
export interface PlanView extends Reading {
  readonly plan: PlanRecord;
  /** A results file has none. */
  readonly rows?: Iterable<PointRow>;
  readonly subplanRows?: readonly Iterable<PointRow>[];
  readonly places?: PlanDocument["places"];
}

/** `at` gives a cell's own values, directly or through the named values of an axis. */
export function readingOf(settings: SettingsTree, at: Axes = {}): Reading {
  const inTree = (...steps: string[]): unknown =>
    steps.reduce<unknown>((tree, step) => (tree as SettingsTree | undefined)?.[step], settings);
  const setting = (path: string): unknown =>
    at[path] ??
    Object.entries(at)
      .map(([axis, label]) => inTree(axis, `${label}`, ...path.split(".")))
      .find((value) => value !== undefined) ??
    inTree(...path.split("."));
  const text = (path: string): string | undefined => (setting(path) as string | null) || undefined;
  const number = (path: string): number | undefined =>
    (setting(path) as number | null) ?? undefined;
  // A cell's own goal replaces the one that its experiment has, in either direction.
  const goalAt = (prefix: string): GoalName => {
    const [minimize, maximize] = [`${prefix}minimize`, `${prefix}maximize`].map(setting);
    return minimize && maximize && maximize === inTree(`${prefix}maximize`)
      ? { minimize }
      : { minimize, maximize };
  };
  const isGlobe = setting("map.coordinates") === "lonlat";
  const isMeasured = !setting("distances.file");
  const weights = COST_PARTS.map((part) => [part, number(`weights.${part}`) ?? 1]);
  return {
    goal: goalWords(goalAt("")),
    secondGoal: isOnMoney(goalAt("then_")) ? undefined : goalWords(goalAt("then_")),
    slack: number("slack") ?? 0,
    isWorst: setting("risk") === "worst",
    units: {
      money: text("units.money"),
      demand: text("units.demand"),
      distance: text("units.distance") ?? (isGlobe && isMeasured ? "km" : undefined),
    },
    isGlobe,
    isMeasured,
    hasClock:
      ["earliest", "latest", "max_duration"].some(
        (key) => typeof setting(`vehicles.${key}`) === "string",
      ) || /^min/i.test(String(setting("distances.columns.time") ?? setting("units.distance"))),
    isSplit: setting("depots.split") === true,
    within: number("service.within"),
    weights: Object.fromEntries(weights),
    pricesTransport:
      (number("weights.transport") ?? 1) !== 1 ||
      !!setting("distances.columns.cost") ||
      setting("then_minimize") === "cost",
    credit: text("distances.credit"),
    planned: [setting("existing.planned") ?? []].flat().map(String),
  };
}

/** Whether a depot stands today, and is not only held in place. */
export function isExisting({ planned }: Reading, { existing, site }: DepotRecord): boolean {
  return existing === true && !planned.includes(site!);
}

export function documentView(
  { settings, coordinates, places, points, subplan_points: tables }: PlanDocument,
  plan: PlanRecord,
  rows: Iterable<PointRow> = points?.rows ?? [],
): PlanView {
  return {
    ...readingOf(settings, { "map.coordinates": coordinates }),
    plan,
    places,
    rows,
    subplanRows: tables?.map((each) => each.rows),
  };
}

/** Any plan for a problem, as if it had a file of its own. */
export function scoredView(reading: Reading, problem: Problem, scored: ScoredPlan): PlanView {
  const {
    plan,
    places,
    points,
    subplan_points: tables,
  } = planDocument({ title: "", problem, settings: {} } as Scenario, scored);
  return {
    ...reading,
    plan: plan!,
    places,
    rows: points!.rows,
    subplanRows: tables?.map((each) => each.rows),
  };
}

export function positionOf(
  { places }: PlanView,
  kind: "sources" | "closed",
  name: string,
): [x: number, y: number] | undefined {
  const place = places?.[kind]?.find((each) => each.name === name);
  return place && [place.x, place.y];
}

/** The user's own costs, by label. */
export function ownParts({ parts }: Pick<PlanRecord, "parts">): [label: string, money: number][] {
  const isOwn = ([part]: [string, unknown]): boolean => !COST_PARTS.includes(part as CostPart);
  return Object.entries(parts).filter(isOwn) as [string, number][];
}

/** The parts that are not 0, after their weights. */
export function pricedParts({ plan, weights, pricesTransport }: PlanView): Map<string, number> {
  // Under another goal, a transport cost that nobody priced is only the distances again.
  const isPriced = (part: CostPart): boolean =>
    part !== "transport" || isOnMoney(plan) || pricesTransport;
  const parts = COST_PARTS.filter(isPriced).map(
    (part) => [part, (plan.parts[part] ?? 0) * weights[part]] as const,
  );
  return new Map([...parts, ...ownParts(plan)].filter(([, money]) => money !== 0));
}

/** The sum of those. Undefined where the goal is not money, and nothing has a price. */
export function moneyOf(view: PlanView): number | undefined {
  if (isOnMoney(view.plan)) return view.plan.cost;
  const parts = [...pricedParts(view).values()];
  return parts.length > 0 ? parts.reduce((a, b) => a + b) : undefined;
}
