import { expect, test } from "vitest";
import { loadHighs } from "../../../src/solver/highs.ts";
import { exportModel } from "../../../src/solver/mip/export/index.ts";
import { problemOf } from "../../compiler/support.ts";
import { solved } from "../support.ts";

// The oracle's problems are too small for a dive to settle points in steps.
test.each([1, 2])(
  "with 60 whole points the optimum is the one that HiGHS finds (%i)",
  async (seed) => {
    const sites = Array.from(
      { length: 8 },
      (_, at) => `${(at * 3.7) % 10} ${(at * 6.1) % 10} ${300 + 20 * at} ${240 + 15 * at}`,
    );
    const problem = await problemOf(`map { x = 0..10, y = 0..10, distance = euclidean }
points.random { count = 60, seed = ${seed}, demand = 5..35 }
sites {\nx y setup max_load\n${sites.join("\n")}\n}
costs.transport = per_demand
depots.budget = 1800\n`);
    const data = [...exportModel(problem, "lp").lines].join("\n");
    const model = (await loadHighs()).createModel({ format: "lp", data });
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    model.run();
    const optimum = model.getObjectiveValue();
    model.dispose();

    const { status, plan } = await solved(problem);
    expect(status).toBe("optimal");
    expect(plan.cost).toBeCloseTo(optimum, 4);
  },
);
