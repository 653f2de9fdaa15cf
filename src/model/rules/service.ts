import { uncoveredDemand, type Measure } from "../measure.ts";
import type { ScoredPlan } from "../plan.ts";
import { totalDemand } from "../problem.ts";
import { settingLimit, type RuleKind } from "./rule.ts";

/** At least `service.share` of all demand is served from within `service.within`. */
export const share = {
  fields: ["service.share"],
  violation: "share",
  of(problem) {
    const { share: value, within } = problem.service ?? {};
    if (value === undefined) return [];
    const [demand, measure] = [totalDemand(problem.points), uncoveredDemand(problem)];
    const neededBy = ({ service }: ScoredPlan): number =>
      (service.covered ?? service.served) / service.demand;
    const setting = "service.share";
    return [
      {
        setting,
        known: "share",
        constraints: () => [
          { name: ["share"], measure, min: -Infinity, max: demand - value * demand },
        ],
        limits: [settingLimit(setting, setting, { value, direction: -1, measure, neededBy })],
        phrase: (say) => `${say.share(value)} of the demand within ${say.distance(within!)}`,
      },
    ];
  },
} as const satisfies RuleKind;

/** The mean distance is at most m exactly when Σ amount · (distance − m) ≤ 0, which is linear. */
export const meanDistance = {
  fields: ["service.maxMeanDistance"],
  violation: "mean-distance",
  of({ service, points }) {
    const value = service?.maxMeanDistance;
    if (value === undefined) return [];
    const measure: Measure = {
      of: (plan) => (plan.service.meanDistance - value) * plan.service.served,
      // A distance of m but for rounding counts as m, as it does for the scorer.
      pair: () => (point, distance) =>
        Math.abs(distance - value) > 1e-12 * distance
          ? points.demand[point] * (distance - value)
          : 0,
    };
    const setting = "service.max_mean_distance";
    const neededBy = (plan: ScoredPlan): number => plan.service.meanDistance;
    return [
      {
        setting,
        constraints: () => [{ name: ["mean_distance"], measure, min: -Infinity, max: 0 }],
        limits: [
          settingLimit(setting, "service.maxMeanDistance", { value, direction: 1, neededBy }),
        ],
        phrase: (say) => `a mean distance of at most ${say.distance(value)}`,
      },
    ];
  },
} as const satisfies RuleKind;
