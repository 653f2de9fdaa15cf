import { lower } from "../../model/cost/index.ts";
import { mayClose } from "../../model/location.ts";
import type { Problem, Sites } from "../../model/problem.ts";

/** A problem with fewer settings, for an engine that cannot take the whole. */
export interface Simplified {
  readonly problem: Problem;
  /** Whether every plan of the whole problem is one of this, and no worse here: then bounds carry over. */
  readonly isRelaxation: boolean;
}

type Simplification = (problem: Problem) => Simplified;

const isNeverNegative = (...columns: (ArrayLike<number> | undefined)[]): boolean =>
  columns.every((column) => Array.from(column ?? []).every((price) => !(price < 0)));

const eachTable = (problem: Problem, change: (places: Sites) => Partial<Sites>): Problem => ({
  ...problem,
  sites: { ...problem.sites, ...change(problem.sites) },
  existing: { ...problem.existing, ...change(problem.existing) },
});

const STEPS: readonly Simplification[] = [
  function withoutRules(problem) {
    const { depots, service, sizes, sources, existing, minimize } = problem;
    return {
      problem: {
        ...eachTable(problem, () => ({ closing: undefined })),
        depots: { ...depots, budget: undefined, minSpacing: undefined },
        service: service && { ...service, maxMeanDistance: undefined },
        sources: sources && { ...sources, supply: sources.supply.map(() => Infinity) },
        sizes: undefined,
        groups: undefined,
        ties: undefined,
        pins: undefined,
      },
      isRelaxation:
        !existing.names.some((_, index) => mayClose(problem, index)) &&
        (minimize !== undefined || isNeverNegative(sizes?.setup, sizes?.handling)),
    };
  },
  (problem) => ({
    problem: { ...problem, service: problem.service && { within: problem.service.within } },
    isRelaxation: true,
  }),
  function withoutLoads(problem) {
    const { depots, costs, minimize } = problem;
    const { cubic, quadratic } = lower(problem).load;
    const unlimited = eachTable(problem, ({ maxLoad }) => ({
      maxLoad: maxLoad.map(() => NaN),
      minLoad: undefined,
    }));
    return {
      problem: {
        ...unlimited,
        depots: { ...depots, minLoad: 0, maxLoad: Infinity, split: undefined },
        costs: { ...costs, operating: { ...costs.operating, cubic: 0, quadratic: 0 } },
      },
      isRelaxation: minimize !== undefined || (cubic >= 0 && quadratic >= 0),
    };
  },
  function withoutUnitCosts(problem) {
    const { sites, existing, sources, minimize } = problem;
    return {
      problem: { ...eachTable(problem, () => ({ handling: undefined })), sources: undefined },
      isRelaxation:
        minimize !== undefined ||
        isNeverNegative(sites.handling, existing.handling, sources?.price),
    };
  },
];

/** Leaves out settings until `takes` says yes; null if it never does. */
export function simplifiedFor(
  whole: Problem,
  takes: (problem: Problem) => boolean,
): Simplified | null {
  let simplified: Simplified = { problem: whole, isRelaxation: true };
  for (const step of STEPS) {
    const { problem, isRelaxation } = step(simplified.problem);
    simplified = { problem, isRelaxation: isRelaxation && simplified.isRelaxation };
    if (takes(problem)) return simplified;
  }
  return null;
}
