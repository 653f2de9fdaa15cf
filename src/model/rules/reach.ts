// The rules that leave pairs of a depot and a point out.
import { quoted } from "../../diagnostics/wording.ts";
import type { ScoredPlan } from "../plan.ts";
import { isSameAnchor, type DistanceTable, type Problem } from "../problem.ts";
import { summaryOf } from "../summary.ts";
import { longestDistance } from "../tolerance.ts";
import { liftedBy, settingLimit, without, type Rule, type RuleKind } from "./rule.ts";

export const maxDistance = {
  fields: ["depots.maxDistance"],
  violation: "max-distance",
  of({ depots: { maxDistance: value } }) {
    if (value === Infinity) return [];
    const [setting, longest] = ["depots.max_distance", longestDistance(value)];
    const neededBy = (plan: ScoredPlan): number => plan.service.longestDistance;
    return [
      {
        setting,
        known: "maxDistance",
        bars: () => (_, distance) => distance > longest,
        limits: [
          settingLimit(setting, "depots.maxDistance", { value, direction: 1, neededBy }, Infinity),
        ],
        phrase: (say) => `no distance above ${say.distance(value)}`,
      },
    ];
  },
} as const satisfies RuleKind;

/** A pinned point is served only from the pin's sites. */
export const pins = {
  fields: ["pins"],
  violation: "pin",
  of: (problem) =>
    (problem.pins ?? []).map((pin): Rule => {
      let pinned: Set<number> | undefined;
      return {
        setting: "pin",
        label: pin.label,
        bars({ anchor }) {
          const points = (pinned ??= new Set(pin.points));
          return pin.sites.some((site) => isSameAnchor(site, anchor))
            ? undefined
            : (point) => points.has(point);
        },
        limits: [liftedBy(`the pin ${quoted(pin.label)}`, (from) => without(from, "pins", pin))],
      };
    }),
} as const satisfies RuleKind;

/** A pair that the distance table lacks has a distance of Infinity, so it needs no `bars`. */
export const routes = {
  fields: ["distances"],
  violation: "no-route",
  of({ distances }) {
    const tables = distances ? [distances.fromExisting, distances.fromCandidates] : [];
    if (!tables.some((table) => summaryOf(table).max === Infinity)) return [];
    const lift = (from: Problem): Problem => withRoutes(from, () => true);
    const limits = [{ label: "the pairs that `distances` gives", lift }];
    return [{ setting: "distances", known: "routes", limits }];
  },
} as const satisfies RuleKind;

/** The problem in which these points have a route of no length wherever they had none. */
export function withRoutes(problem: Problem, isFilled: (point: number) => boolean): Problem {
  const count = problem.points.names.length;
  const filled = (table: DistanceTable): DistanceTable => {
    const fill = (values: Float64Array): Float64Array =>
      values.map((value, at) => (value === Infinity && isFilled(at % count) ? 0 : value));
    return { fromExisting: fill(table.fromExisting), fromCandidates: fill(table.fromCandidates) };
  };
  const { distances, pairCosts } = problem;
  return { ...problem, distances: filled(distances!), pairCosts: pairCosts && filled(pairCosts) };
}
