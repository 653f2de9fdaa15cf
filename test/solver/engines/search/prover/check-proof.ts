import loadHighs from "highs";
import { expect } from "vitest";
import { Bounds } from "../../../../../src/solver/engines/search/prover/bounds.ts";
import { Work } from "../../../../../src/solver/shared/work.ts";
import { slackOf } from "./tiny-problems.ts";

export const highs = await loadHighs();

/** Runs one bounding method by itself, with no quick checks before it and no search beside it. */
export function runMethod(problem, method, { work: units, incumbent = null, lp = true }) {
  const work = new Work();
  const bounds = new Bounds(problem, work);
  if (incumbent) bounds.accept(incumbent);
  const steps = method(problem, { bounds, work, highs: lp ? highs : null });
  while (!bounds.closed && work.units < units && !steps.next().done);
  steps.return();
  return bounds;
}

/** `optimum` is a real plan or null, so no bound may pass it and it disproves infeasibility. */
export function expectSound(problem, bounds, optimum) {
  if (optimum === null) return;
  expect(optimum.feasible).toBe(true);
  expect(bounds.closed && bounds.best === null, "called infeasible").toBe(false);
  expect(bounds.bound ?? -Infinity).toBeLessThanOrEqual(optimum.cost + slackOf(problem, optimum));
}
