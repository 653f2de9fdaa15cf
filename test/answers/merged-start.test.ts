import { expect, test } from "vitest";
import { mergedPoints } from "../../src/model/merged-points.ts";
import { scorePlan } from "../../src/model/score.ts";
import { play } from "../../src/solver/index.ts";
import { chooseEngine } from "../../src/solver/portfolio/choose.ts";
import { withMergedStart } from "../../src/solver/portfolio/merged-start.ts";
import { problemOf, sitesOf } from "../support/problems.ts";

const LINES = problemOf(
  Array.from({ length: 2400 }, (_, line) => [10 * (line % 3), 0, 1]),
  {
    sites: sitesOf([
      [0, 0, 5, 1600],
      [10, 0, 9, 1600],
      [20, 0, 5, 800],
    ]),
    depots: { placement: "sites", min: 1, max: 2 },
    map: { x: { min: 0, max: 20 } },
  },
);

/** Stands for an engine whose rounds are too slow to find a plan. */
function fruitless() {
  const incumbent = { plan: null, bound: 100, effort: 0 };
  return {
    incumbent,
    offered: [],
    playNext: async () => ++incumbent.effort > 0,
    offer(plan) {
      this.offered.push(plan);
    },
    isSettled: () => false,
    isIdle: () => incumbent.effort > 3,
    outcome: () => ({ ...incumbent, status: "unknown", reasons: [] }),
    close: async () => {},
  };
}

test("order lines for which the engine finds no plan get one from their merged points, but no bound", async () => {
  const [problem, engine] = [LINES, fruitless()];
  const choose = async (some) => (some === problem ? [engine, 1e4] : chooseEngine(some, 1));
  const settings = { gap: 0, seed: 1, effort: null };
  const { status, plan, bound } = await play(
    await withMergedStart(problem, choose),
    problem,
    settings,
  );
  expect([status, plan.cost, bound, engine.offered]).toEqual(["feasible", 8010, 100, [plan]]);
  expect(scorePlan(problem, plan)).toMatchObject({ feasible: true, service: { served: 2400 } });
});

test("points that a rule tells apart are not merged", () => {
  expect(mergedPoints(LINES).problem.points.demand).toEqual(Float64Array.of(800, 800, 800));
  expect(
    mergedPoints({
      ...LINES,
      pins: [{ label: "p", points: [1], sites: [{ table: "sites", index: 0 }] }],
    }),
  ).toBeNull();
});
