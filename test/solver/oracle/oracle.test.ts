// For more problems, or others: PROPERTY_SEED=7 PROPERTY_RUNS=10 npx vitest run test/solver/oracle --testTimeout=0
import { expect, test } from "vitest";
import { loadHighs } from "../../../src/solver/shared/highs.ts";
import { solveProblem } from "../../../src/solver/index.ts";
import { exportModel } from "../../../src/solver/formulation/export/index.ts";
import { checkOutcome } from "./check.ts";
import { isExact, optimumOf } from "./optimum.ts";
import { randomProblem } from "./problems.ts";

function seeds(count: number) {
  const first = 1e6 * Number(process.env.PROPERTY_SEED ?? 0);
  return Array.from(
    { length: count * Number(process.env.PROPERTY_RUNS ?? 1) },
    (_, at) => first + at,
  );
}

/** The share of the problems that ended with each status. */
async function statuses(count: number, effort: number, anywhere: boolean) {
  const shares = { optimal: 0, feasible: 0, infeasible: 0, unknown: 0 };
  const all = seeds(count);
  for (const seed of all) {
    const problem = randomProblem(seed, anywhere);
    const outcome = await solveProblem(problem, { effort, gap: 0, seed: 1 });
    expect(() => checkOutcome(problem, outcome), `seed ${seed}`).not.toThrow();
    shares[outcome.status] += 1 / all.length;
  }
  return shares;
}

test("on sites and points, any mix of settings gets the optimum or a true refusal", async () => {
  const { optimal, infeasible } = await statuses(300, 3000, false);
  expect(optimal).toBeGreaterThan(0.5);
  expect(optimal + infeasible).toBeGreaterThan(0.98);
});

test("anywhere, it finds a plan if one stands on the points, and no such plan beats its bound", async () => {
  const { optimal, feasible } = await statuses(20, 100, true);
  expect(optimal + feasible).toBeGreaterThan(0.5);
});

test.each(["lp", "mps"])("the exported %s model has the same optimum", async (format) => {
  const highs = await loadHighs();
  let compared = 0;
  for (const seed of seeds(80)) {
    const problem = randomProblem(seed);
    const { lines, warnings } = exportModel(problem, format);
    if (warnings.length > 0 || !isExact(problem)) continue;
    const text = [...lines].join("\n");
    const data = format === "lp" ? text : new TextEncoder().encode(text);
    highs.withModel({ format, data }, (model) => {
      model.options.set({ output_flag: false, mip_rel_gap: 0, mip_feasibility_tolerance: 1e-9 });
      const { modelStatus } = model.run();
      const optimum = optimumOf(problem);
      expect(modelStatus === highs.constants.modelStatus.optimal, `seed ${seed}`).toBe(
        optimum < Infinity,
      );
      if (optimum === Infinity) return;
      expect(Math.abs(model.getObjectiveValue() - optimum), `seed ${seed}`).toBeLessThan(
        1e-5 * (1 + Math.abs(optimum)),
      );
      compared++;
    });
  }
  expect(compared).toBeGreaterThan(30);
});
