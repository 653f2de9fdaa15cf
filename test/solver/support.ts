import { Random } from "../../src/model/random.ts";
import { wholeInstance } from "../../src/solver/engines/search/lane.ts";
import { scored } from "../../src/solver/engines/search/solution.ts";
import { solveProblem } from "../../src/solver/index.ts";

/** Rows of [x, y, demand] on the 10 × 10 map, half of them crowded into one corner. */
export function scattered(count, seed = 1) {
  const random = new Random(seed);
  return Array.from({ length: count }, (_, i) => {
    const side = i % 2 === 0 ? 10 : 3;
    return [side * random.uniform(), side * random.uniform(), 1 + random.below(9)];
  });
}

export function demandOf(rows) {
  return rows.reduce((sum, row) => sum + row[2], 0);
}

export function solved(problem, settings = {}, controls = {}) {
  return solveProblem(problem, { effort: null, gap: 0, seed: 1, ...settings }, controls);
}

/** Depots at these positions, with each point's depot given by number. */
export function solutionAt(problem, positions, owner) {
  const instance = wholeInstance(problem);
  const facilities = positions.map(([x, y]) => instance.space.facilityAt(x, y));
  return { instance, solution: scored(instance, { facilities, owner: Int32Array.from(owner) }) };
}
