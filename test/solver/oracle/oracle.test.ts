// For more problems, or others: PROPERTY_SEED=7 PROPERTY_RUNS=10 npx vitest run test/solver/oracle --testTimeout=0
import { expect, test } from "vitest";
import { loadHighs } from "../../../src/solver/shared/highs.ts";
import { exportModel } from "../../../src/solver/formulation/export/index.ts";
import { checkStudy } from "./formula-run.ts";
import { checkNetwork } from "./networks.ts";
import { isExact, optimumOf } from "./optimum.ts";
import { randomProblem } from "./problems.ts";
import { checkScenario, ENGINES } from "./run.ts";

function seeds(count: number) {
  const first = 1e6 * Number(process.env.PROPERTY_SEED ?? 0);
  return Array.from(
    { length: count * Number(process.env.PROPERTY_RUNS ?? 1) },
    (_, at) => first + at,
  );
}

/** For each engine, how many scenarios ended with each status. With PROPERTY_RUNS, it is printed. */
async function tally(count: number, effort: number, anywhere: boolean, check = checkScenario) {
  const counts = {};
  for (const seed of seeds(count)) {
    for (const [engine, status] of Object.entries(await check(seed, anywhere, effort))) {
      counts[engine] ??= { all: 0, optimal: 0, feasible: 0, infeasible: 0, unknown: 0, refused: 0 };
      counts[engine][status] = (counts[engine][status] ?? 0) + 1;
      counts[engine].all++;
    }
  }
  if (process.env.PROPERTY_RUNS) console.table(counts);
  return counts;
}

test("on sites and points, every engine gives any mix of settings the optimum or a true refusal", async () => {
  const counts = await tally(240, 3000, false);
  for (const engine of ENGINES) {
    const { all, optimal, infeasible } = counts[engine];
    expect(all, engine).toBeGreaterThan(20);
    expect(optimal / all, engine).toBeGreaterThan(0.5);
    expect((optimal + infeasible) / all, engine).toBeGreaterThan(0.85);
  }
});

test("anywhere, it finds a plan if one stands on the points, and no such plan beats its bound", async () => {
  const { all, optimal, feasible } = (await tally(30, 300, true)).portfolio;
  expect((optimal + feasible) / all).toBeGreaterThan(0.5);
});

test("random formulas and goals get the optimum or a true refusal too", async () => {
  const counts = await tally(100, 3000, false, checkStudy);
  for (const engine of ["portfolio", "plain", "mip"]) {
    const { all, optimal, infeasible, missed = 0 } = counts[engine];
    expect(missed, engine).toBe(0);
    expect(optimal / all, engine).toBeGreaterThan(0.5);
    expect((optimal + infeasible) / all, engine).toBeGreaterThan(0.95);
  }
});

test("anywhere, a plan under formulas scores as they say, and no plan on the points beats its bound", async () => {
  const { all, optimal, feasible } = (await tally(12, 300, true, checkStudy)).portfolio;
  expect((optimal + feasible) / all).toBeGreaterThan(0.5);
});

test("one network for random periods and futures is the best of all, or truly none exists", async () => {
  const counts = await tally(60, 3000, false, checkNetwork);
  for (const engine of ["portfolio", "plain", "mip"]) {
    const { all, optimal, infeasible, missed = 0 } = counts[engine];
    expect(missed, engine).toBe(0);
    expect(optimal / all, engine).toBeGreaterThan(0.3);
    expect((optimal + infeasible) / all, engine).toBeGreaterThan(0.9);
  }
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
