import { expect, test } from "vitest";
import { play, solveProblem } from "../../src/solver/index.ts";
import { chooseEngine } from "../../src/solver/portfolio/choose.ts";
import { compileText } from "../compiler/support.ts";
import { drawCase, exhaustiveOptimum, scenarioText } from "./exhaustive.ts";

const FIRST_SEED = 10_000 * Number(process.env.PROPERTY_SEED ?? 0);
const SETTINGS = { effort: null, gap: 0, seed: 1 };
/** A table may be drawn with no usable leg at all, which the compiler refuses. */
const REFUSALS = ["needs-legs", "empty-file", "no-match"];

const near = (optimum) => (optimum < Infinity ? expect.closeTo(optimum, 6) : null);

async function* cases(first, count) {
  for (let seed = FIRST_SEED + first; seed < FIRST_SEED + first + count; seed++) {
    const drawn = drawCase(seed);
    const { text, data } = scenarioText(drawn);
    const { scenario, diagnostics } = await compileText(text, { data });
    const errors = diagnostics.filter(
      ({ severity, code }) => severity === "error" && !REFUSALS.includes(code),
    );
    expect(errors.map(({ code, message }) => `${seed} ${code}: ${message}`)).toEqual([]);
    if (scenario) yield { seed, problem: scenario.problem, optimum: exhaustiveOptimum(drawn) };
  }
}

test("the solver proves what exhaustive search finds, or that there is no plan", async () => {
  const seen = { optimal: 0, infeasible: 0 };
  for await (const { seed, problem, optimum } of cases(0, 100)) {
    const { status, plan, bound, reasons, withoutTours } = await solveProblem(problem, SETTINGS);
    const cost = near(optimum);
    expect({
      seed,
      status,
      cost: plan?.cost ?? null,
      bound,
      isExplained: reasons.length > 0,
    }).toEqual({
      seed,
      status: cost ? "optimal" : "infeasible",
      cost,
      bound: cost,
      isExplained: !cost,
    });
    expect(withoutTours?.feasible ? withoutTours.cost : Infinity).toBeGreaterThanOrEqual(
      plan ? optimum - 1e-6 : 0,
    );
    seen[status]++;
  }
  expect(Math.min(seen.optimal, seen.infeasible)).toBeGreaterThan(10);
}, 100_000);

test("the search alone finds it too, and claims no bound", async () => {
  let found = 0;
  for await (const { seed, problem, optimum } of cases(5000, 40)) {
    const engine = await chooseEngine(problem, 1, undefined, "search");
    const { status, plan, bound } = await play(engine, problem, { ...SETTINGS, effort: 60 });
    expect({ seed, cost: plan?.cost ?? null, bound }).toEqual({
      seed,
      cost: near(optimum),
      bound: null,
    });
    found += Number(status === "feasible");
  }
  expect(found).toBeGreaterThan(20);
}, 100_000);
