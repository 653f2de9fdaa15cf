import { join } from "node:path";
import { expect, test } from "vitest";
import { clustered } from "../../../../bench/planning/generated.ts";
import { loadProblem } from "../../../../src/api/load-scenario.ts";
import { goalOf } from "../../../../src/model/measure.ts";
import { Random } from "../../../../src/model/random.ts";
import { scorePlan } from "../../../../src/model/score.ts";
import { solverThreads } from "../../../../src/runtime/highs-thread.ts";
import {
  aggregate,
  disaggregated,
} from "../../../../src/solver/engines/mip/aggregation/aggregate.ts";
import { boundNear } from "../../../../src/solver/engines/mip/aggregation/bound.ts";
import { FIRST_STEPS } from "../../../../src/solver/engines/mip/tree/node.ts";
import { listedCandidates } from "../../../../src/solver/formulation/network.ts";
import { needsPairs } from "../../../../src/solver/formulation/objective.ts";
import { Work } from "../../../../src/solver/shared/work.ts";
import { folderWith } from "../../../support/clap.ts";
import { optimumOf } from "../../oracle/optimum.ts";
import { randomProblem } from "../../oracle/problems.ts";
import { solved } from "../../support.ts";

function finished(steps) {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

async function network(points, sites, split) {
  const path = join(folderWith({}), "case.clap");
  clustered(points, sites, split, 2).write(path);
  return (await loadProblem(path)).problem;
}

test("the bound from groups holds for any mix of settings, and for any multipliers", () => {
  let tight = 0;
  for (let seed = 0; seed < 400; seed++) {
    const problem = randomProblem(seed);
    const measure = goalOf(problem);
    if (measure === null || !needsPairs(problem, { measure })) continue;
    const random = new Random(seed);
    const task = {
      problem,
      candidates: listedCandidates(problem),
      tools: { work: new Work(), random },
    };
    const whole = finished(aggregate(task, measure, 1 + random.below(3), [FIRST_STEPS]));
    if (whole === null) continue;
    const { restored } = finished(disaggregated(whole));
    const optimum = optimumOf(problem, true);
    for (const multipliers of [restored, restored.map((value) => 2 * value * random.uniform())]) {
      const bound = finished(boundNear(whole, multipliers));
      expect(bound, `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-9 * Math.abs(optimum));
      tight += Number(optimum > 0 && bound > 0.9 * optimum);
    }
  }
  expect(tight).toBeGreaterThan(40);
});

test.each([false, true])(
  "many points get a close plan and bound with little effort (split: %s)",
  async (split) => {
    const problem = await network(3000, 60, split);
    const { plan, bound } = await solved(problem, { effort: 1200 });
    expect(scorePlan(problem, plan)).toMatchObject({ feasible: true, cost: plan.cost });
    expect(bound / plan.cost).toBeGreaterThan(0.97);
  },
);

test("a tree that two threads share gives the same proof on any number of workers", async () => {
  const problem = await network(300, 60, true);
  const inPlace = await solved(problem);
  expect(inPlace.status).toBe("optimal");
  for (const workers of [1, 2])
    expect(await solved(problem, {}, { threads: solverThreads(workers) })).toEqual(inPlace);
});
