// The limits on a depot's load. They are terms of its place and size (see `conditionsAt`), so they
// add no constraint across depots.
import { withField } from "../fields.ts";
import type { Location, ScoredPlan } from "../plan.ts";
import { totalDemand, type Problem, type Sites } from "../problem.ts";
import { summaryOf } from "../summary.ts";
import { liftedBy, settingLimit, type Limit, type Rule, type RuleKind } from "./rule.ts";

export function hasMinLoads({ depots, sites, existing }: Problem): boolean {
  return depots.minLoad > 0 || [sites, existing].some(({ minLoad }) => isAbove(minLoad, 0));
}

export function hasMaxLoads({ depots, sites, existing, sizes, points }: Problem): boolean {
  const columns = [sites.maxLoad, existing.maxLoad, ...(sizes ? [sizes.maxLoad] : [])];
  const least = Math.min(depots.maxLoad, ...columns.map((column) => summaryOf(column).min));
  return least < totalDemand(points);
}

/** Whether a limit on loads can rule out a plan. */
export function hasLoadLimits(problem: Problem): boolean {
  return hasMinLoads(problem) || hasMaxLoads(problem);
}

function isAbove(column: Float64Array | undefined, value: number): boolean {
  return column !== undefined && summaryOf(column).max > value;
}

const SETTINGS = { minLoad: "min_load", maxLoad: "max_load" };
const LOOSEST = { minLoad: 0, maxLoad: Infinity };

/** `depots.min_load` or `depots.max_load`, which hold where a place has no limit of its own. */
function commonLimit(problem: Problem, key: keyof typeof SETTINGS): Rule[] {
  const [value, setting] = [problem.depots[key], `depots.${SETTINGS[key]}`];
  if (value === LOOSEST[key]) return [];
  const isCommon = ({ anchor }: Location): boolean =>
    !anchor ||
    anchor.table === "points" ||
    Number.isNaN(problem[anchor.table][key]?.[anchor.index] ?? NaN);
  const [direction, pick, start] =
    key === "maxLoad" ? ([1, Math.max, 0] as const) : ([-1, Math.min, value] as const);
  const neededBy = ({ depots }: ScoredPlan): number =>
    depots.filter(isCommon).reduce((most, { load }) => pick(most, load), start);
  return [
    {
      setting,
      known: "loadLimits",
      limits: [
        settingLimit(setting, `depots.${key}`, { value, direction, neededBy }, LOOSEST[key]),
      ],
      phrase: (say) => `loads of at ${direction > 0 ? "most" : "least"} ${say.demand(value)}`,
    },
  ];
}

function ownLimits(key: keyof typeof SETTINGS): Limit {
  const lifted = (places: Sites): Sites => ({
    ...places,
    [key]: places[key]?.map((limit) => (Number.isNaN(limit) ? NaN : LOOSEST[key])),
  });
  return liftedBy(`the places' own \`${SETTINGS[key]}\``, (from) => ({
    ...from,
    sites: lifted(from.sites),
    existing: lifted(from.existing),
  }));
}

const isLimited = (column: Float64Array | undefined): boolean =>
  column !== undefined && summaryOf(column).min < Infinity;

export const maxLoad = {
  fields: ["depots.maxLoad", "sites.maxLoad", "existing.maxLoad", "sizes.maxLoad"],
  violation: "max-load",
  of(problem) {
    const { sites, existing, sizes } = problem;
    const unlimited = (from: Problem): Problem =>
      withField(
        from,
        "sizes.maxLoad",
        sizes!.maxLoad.map(() => Infinity),
      );
    const limits = [
      ...(isLimited(sites.maxLoad) || isLimited(existing.maxLoad) ? [ownLimits("maxLoad")] : []),
      ...(isLimited(sizes?.maxLoad) ? [liftedBy("the sizes' `max_load`", unlimited)] : []),
    ];
    const own: Rule[] =
      limits.length > 0 ? [{ setting: "max_load", known: "loadLimits", limits }] : [];
    return [...own, ...commonLimit(problem, "maxLoad")];
  },
} as const satisfies RuleKind;

export const minLoad = {
  fields: ["depots.minLoad", "sites.minLoad", "existing.minLoad"],
  violation: "min-load",
  of(problem) {
    const columns = [problem.sites.minLoad, problem.existing.minLoad];
    const limits = columns.some((column) => isAbove(column, 0)) ? [ownLimits("minLoad")] : [];
    const own: Rule[] = columns.some(Boolean)
      ? [{ setting: "min_load", known: "ownMinLoad", limits }]
      : [];
    return [...own, ...commonLimit(problem, "minLoad")];
  },
} as const satisfies RuleKind;

/** Without `depots.split`, a point goes to one depot. That is a limit only where loads are. */
export const wholePoints = {
  fields: [],
  violation: "split",
  of(problem) {
    if (problem.depots.split || !hasLoadLimits(problem)) return [];
    const limit: Limit = {
      label: "serving each point whole",
      remedy: "`depots.split = true` would work.",
      lift: (from) => withField(from, "depots.split", true),
    };
    return [{ setting: "depots.split", known: "wholePoints", limits: [limit] }];
  },
} as const satisfies RuleKind;

/** The problem in which a depot may have any load. */
export function withoutLoadLimits(problem: Problem): Problem {
  return [maxLoad, minLoad]
    .flatMap((kind) => kind.of(problem).flatMap(({ limits }) => limits))
    .reduce((lifted, { lift }) => lift(lifted), problem);
}
