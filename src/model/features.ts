// What a problem asks of an engine, read off its cost terms and rules. An engine lists the features
// that it takes, and is never given a problem with another: a new slot or rule is refused by default.
import { isCurved } from "./cost/curve.ts";
import { isNeverNegative } from "./cost/range.ts";
import type { CostTerm, Slot } from "./cost/term.ts";
import { TERMS, type TermField } from "./cost/terms/index.ts";
import { withField, type Field } from "./fields.ts";
import { KEYS } from "./formula/formula.ts";
import { measureRange } from "./formula/ranges.ts";
import type { CostPart } from "./parts.ts";
import type { Problem } from "./problem.ts";
import { RULE_KINDS, rulesOf } from "./rules/index.ts";
import type { KnownRule } from "./rules/rule.ts";

/** Fields that are neither a price nor a rule, but change what a plan is or how it is judged. */
const OPTIONS = {
  uncovered: ["minimize", "minimize", ({ minimize }) => minimize === "uncovered"],
  longestDistance: ["minimize", "minimize", ({ minimize }) => minimize === "longest_distance"],
  fewestDepots: ["minimize", "minimize", ({ minimize }) => minimize === "depots"],
  namedGoal: ["minimize", "minimize", ({ minimize }) => typeof minimize === "object"],
  secondGoal: ["secondGoal", "then_minimize", ({ secondGoal }) => secondGoal],
  periods: ["subproblems", "period", ({ subproblems }) => subproblems?.[0].period],
  futures: ["subproblems", "future", ({ subproblems }) => subproblems?.[0].future],
  positionless: ["positionless", "distances", ({ positionless }) => positionless],
  pairCosts: ["pairCosts", "distances.columns.cost", ({ pairCosts }) => pairCosts],
  unlimitedDepots: ["depots.unlimited", "depots.max", ({ depots }) => depots.unlimited],
  tours: ["tours", "vehicles", ({ tours }) => tours],
  split: ["depots.split", "depots.split", ({ depots }) => depots.split],
} as const satisfies Record<string, [Field, setting: string, isOn: (problem: Problem) => unknown]>;

/** Fields that say what and where things are. Every engine reads them through `src/model`. */
type Description =
  | `map.${"coordinates" | "x" | "y" | "distance" | "rounding" | "detour"}`
  | `${"points" | "sites" | "existing" | "sources"}.${"names" | "x" | "y"}`
  | `weights.${CostPart}`
  | `points.${"demand" | "stop" | "earliest" | "latest"}`
  | "sizes.names"
  | "sizes.place"
  | "sizes.modules"
  | "sources.distances"
  | "sources.pairCosts"
  | "depots.placement"
  | "slack"
  | "risk"
  | "lost"
  | "before"
  | "service.within";

type Accounted =
  | Description
  | TermField
  | (typeof RULE_KINDS)[number]["fields"][number]
  | (typeof OPTIONS)[keyof typeof OPTIONS][0];

// A type error here names a field of `Problem` that no cost term, rule or option accounts for.
({}) satisfies Record<Exclude<Field, Accounted>, "needs a cost term, a rule or an option">;

/** `curve` is a cost of the load that is not linear, and `sideConstraint` any rule that is not known. */
export type Feature =
  Slot | "curve" | "ownCost" | keyof typeof OPTIONS | KnownRule | "sideConstraint";

export interface Need {
  readonly feature: Feature;
  /** The setting, block or column that asks for it. */
  readonly setting: string;
  /** The user's own name for it. */
  readonly label?: string;
  /** The problem without it. An option cannot be dropped. */
  readonly drop?: (problem: Problem) => Problem;
  /** Whether some plans exist only because of it. Prices and rules allow none. */
  readonly allowsPlans?: boolean;
  /** Whether it can lower the goal, so that a bound without it does not hold with it. */
  readonly mayLowerGoal?: () => boolean;
}

/** These slots also allow a decision, to close a depot or to leave demand unserved. */
const PERMISSIONS: readonly Slot[] = ["close", "unserved"];

export function needsOf(problem: Problem): Need[] {
  const ofOptions = Object.entries(OPTIONS).flatMap(([feature, [, setting, isOn]]) =>
    isOn(problem) ? [{ feature: feature as Feature, setting, allowsPlans: true }] : [],
  );
  const ofRules = rulesOf(problem).map(({ known, setting, label, limits }): Need => ({
    feature: known ?? "sideConstraint",
    setting,
    label,
    drop: (from) => limits.reduce((lifted, { lift }) => lift(lifted), from),
  }));
  const ofTerms = TERMS.flatMap((term) => termNeeds(problem, term));
  return [...ofTerms, ...ownCostNeeds(problem), ...ofOptions, ...ofRules];
}

/** A cost that is dropped stays as a measure, which asks nothing. */
function ownCostNeeds(problem: Problem): Need[] {
  return (problem.measures ?? []).flatMap((own, index): Need[] => {
    const drop = (from: Problem): Problem => {
      const measure = { ...from.measures![index], isCost: undefined };
      return withField(from, "measures", from.measures!.with(index, measure));
    };
    const mayLowerGoal = (): boolean =>
      problem.minimize === undefined && !(measureRange(problem, own).min >= 0);
    return own.isCost ? [{ feature: "ownCost", setting: "cost", drop, mayLowerGoal }] : [];
  });
}

function termNeeds(problem: Problem, { setting, fields, without, adds }: CostTerm): Need[] {
  const { load, ...prices } = adds(problem);
  const slots = Object.entries(prices).filter(([, value]) => value !== undefined);
  const isMoney = problem.minimize === undefined;
  const needs = slots.map(([slot]): Need => ({
    feature: slot as Slot,
    setting,
    drop:
      without ??
      ((from) => fields.reduce((rest, field) => withField(rest, field, undefined), from)),
    allowsPlans: PERMISSIONS.includes(slot as Slot),
    mayLowerGoal: () => isMoney && !slots.every(([, value]) => isNeverNegative(value)),
  }));
  if (load === undefined) return needs;
  const curve: Need = {
    feature: "curve",
    setting,
    drop: (from) => withField(from, fields[0], { ...load, cubic: 0, quadratic: 0 }),
    mayLowerGoal: () => isMoney && (load.cubic < 0 || load.quadratic < 0),
  };
  return [...needs, { feature: "load", setting }, ...(isCurved(load) ? [curve] : [])];
}

/** Empty if an engine that takes these features can take the problem. */
export function unmetNeeds(problem: Problem, taken: readonly Feature[]): Need[] {
  return needsOf(problem).filter(({ feature }) => !taken.includes(feature));
}

/** The problem of the paper, which every engine for costs takes. */
export const BASIC_FEATURES: readonly Feature[] = [
  "rate",
  "open",
  "load",
  "curve",
  "count",
  "loadLimits",
  "wholePoints",
  "maxDistance",
  "routes",
];

/** The four optimizers' and the user's own. It stands here since the compiler checks it. */
export const OPTIMIZER_CAPABILITIES: readonly Feature[] = [
  ...BASIC_FEATURES,
  "unit",
  "ownCost",
  "pairCosts",
  "uncovered",
  "longestDistance",
  "fewestDepots",
];

/** The rules that no engine has code of its own for, and that the engine for tours keeps. */
const TOUR_RULES = [
  "depots.budget",
  "depots.min_spacing",
  "group",
  "tie",
  "pin",
  "require",
  "measure",
  "cost",
];

const TOUR_FEATURES: readonly Feature[] = [
  ...BASIC_FEATURES,
  ...([
    "tours",
    "positionless",
    "unlimitedDepots",
    "unit",
    "close",
    "sizeOpen",
    "sizeUnit",
  ] as const),
  ...(["sourceUnit", "haul", "unserved", "ownCost", "ownMinLoad"] as const),
];

/** The settings that cannot be used with tours. */
export function unmetByTours(problem: Problem): string[] {
  const needs = unmetNeeds(problem, TOUR_FEATURES)
    .filter(({ feature, setting }) => feature !== "sideConstraint" || !TOUR_RULES.includes(setting))
    .map(({ setting }) => (setting === "sources" ? "sources.columns.supply" : setting));
  const keys = (problem.measures ?? []).flatMap((own) =>
    [...Object.keys(KEYS), ...(own.each === "point" ? ["each"] : [])]
      .filter((key) => key !== "per_depot" && key in own)
      .map((key) => `${own.isCost ? "cost" : "measure"}.${own.label}.${key}`),
  );
  return [...needs, ...keys, ...(problem.service?.within === undefined ? [] : ["service.within"])];
}
