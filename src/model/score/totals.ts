// The limits on sums over the whole plan, worked out by hand.
import { goalValue } from "../goal.ts";
import type { Breach, Figures, Violation } from "../plan.ts";
import type { Problem } from "../problem.ts";
import { highestLoad, highestSpending, longestDistance, lowestLoad } from "../tolerance.ts";

interface Total {
  /** The figure and its limit, if the plan breaks it. */
  readonly breach: (problem: Problem, plan: Figures) => Breach | false;
  /** What the report calls the limit. */
  readonly noun: string;
  readonly message: (value: string, limit: string) => string;
}

/** Each key is the kind of a violation. */
export const TOTALS = {
  budget: {
    noun: "the budget",
    message: (value, limit) => `setup costs ${value}, above the budget of ${limit}`,
    breach({ depots: { budget: limit }, existing }, { parts: { setup: value }, closed, depots }) {
      if (limit === undefined) return false;
      const items = [
        ...depots.map(({ setup }) => setup),
        ...closed.map((index) => existing.closing![index]),
      ];
      const turnover = items.reduce((sum, item) => sum + Math.abs(item), 0);
      return value > highestSpending(limit, turnover) && { value, limit };
    },
  },
  share: {
    noun: "the share to cover",
    message: (value, limit) =>
      `the plan covers a demand of ${value}, and service.share asks for ${limit}`,
    breach(problem, { service: { demand, served, covered: value = served } }) {
      const limit = (problem.service?.share ?? 0) * demand;
      return value < lowestLoad(limit) && { value, limit };
    },
  },
  "mean-distance": {
    noun: "the mean distance allowed",
    message: (value, limit) =>
      `the mean distance of served demand is ${value}, above max_mean_distance of ${limit}`,
    breach(problem, { service: { meanDistance: value } }) {
      const limit = problem.service?.maxMeanDistance ?? Infinity;
      return value > longestDistance(limit) && { value, limit };
    },
  },
  "goal-limit": {
    noun: "the slack of the first goal",
    message: (value, limit) => `the first goal is ${value}, above ${limit}`,
    breach(problem, plan) {
      if (problem.goalLimit === undefined) return false;
      const { goal, max: limit } = problem.goalLimit;
      const value = goalValue(problem, goal, plan);
      return value > highestSpending(limit, Math.abs(limit)) && { value, limit };
    },
  },
} satisfies Record<string, Total>;

export type TotalKind = keyof typeof TOTALS;

export function totalViolations(problem: Problem, plan: Figures): Violation[] {
  const violations = Object.entries(TOTALS).flatMap(([kind, { breach }]): Violation[] => {
    const found = breach(problem, plan);
    return found ? [{ kind: kind as TotalKind, ...found }] : [];
  });
  const drawn = new Float64Array(problem.sources?.names.length ?? 0);
  for (const { supplies = [] } of plan.depots)
    for (const [source, amount] of supplies) drawn[source] += amount;
  problem.sources?.supply.forEach((limit, source) => {
    if (drawn[source] > highestLoad(limit))
      violations.push({ kind: "supply", source, value: drawn[source], limit });
  });
  return violations;
}
