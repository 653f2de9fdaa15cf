import { costFloor, lower, type CostModel } from "../../model/cost/index.ts";
import { sharesOf } from "../../model/cost/terms/index.ts";
import { FORBIDDEN, type DistanceTable, type Goal, type Problem } from "../../model/problem.ts";

/** Every goal in the slots of the cost model, as far as the kernel has them. */
export interface GoalModel extends Pick<
  CostModel,
  "rate" | "unit" | "open" | "openMap" | "loadAsProduct"
> {
  /** What a point's rate multiplies; under `longest`, the largest product counts, not their sum. */
  readonly trip: "distance" | "pairCost" | "uncovered" | "longest";
  readonly pairCosts?: DistanceTable;
  /** No plan's value is less. */
  readonly floor: number;
}

export function goalModel(problem: Problem): GoalModel {
  const { minimize, map, points, pairCosts } = problem;
  if (minimize === undefined) {
    const isByCell = sharesOf(problem, "unit").some(({ value }) => typeof value.cells === "object");
    if (isByCell) throw new Error("The kernel has no cost for a unit of load that differs by cell");
    const trip = pairCosts ? "pairCost" : "distance";
    return { ...lower(problem), trip, pairCosts, floor: costFloor(problem) };
  }
  const { trip, rate, open } = (
    {
      uncovered: { trip: "uncovered", rate: (demand: number) => demand, open: 0 },
      longest_distance: { trip: "longest", rate: () => 1, open: 0 },
      depots: { trip: "distance", rate: () => 0, open: 1 },
    } as const
  )[minimize as Goal];
  const priced = (price: number): number => (price === FORBIDDEN ? FORBIDDEN : open);
  return {
    trip,
    rate: points.demand.map(rate),
    unit: () => 0,
    open: () => open,
    openMap: () => ({ ...map, grid: { ...map.grid, setup: map.grid.setup.map(priced) } }),
    loadAsProduct: { factor: 0, curve: { cubic: 0, quadratic: 0, linear: 0 } },
    floor: 0,
  };
}
