import assert from "node:assert/strict";
import { Source } from "../../../src/diagnostics/source.ts";
import { evaluatePlan } from "../../../src/results/evaluate/evaluate.ts";
import { solvedDocument } from "../../../src/results/records/plan-document.ts";
import { formatDocument } from "../../../src/results/yaml/write.ts";
import { play } from "../../../src/solver/index.ts";
import { chooseEngine } from "../../../src/solver/portfolio/choose.ts";
import { compileText } from "../../compiler/support.ts";
import { checkOutcome } from "./check.ts";
import { randomProblem } from "./problems.ts";
import { scenarioText } from "./scenario.ts";

/** `portfolio` is what `clap solve` runs. The others each work alone. */
export const ENGINES = ["portfolio", "plain", "mip", "search", "cover"];

/** What a drawn scenario may rightly be refused for. */
const REFUSALS =
  /(would pay for|could gain from) ever more|ever smaller depots|could fill more than|which is above the|names none of|has no route|no usable pair/;

/** Null if the compiler refuses it, which it may only for a known reason or with `allowedCode`. */
export async function compiledOrRefused(seed, text, data, allowedCode?) {
  const { scenario, diagnostics } = await compileText(text, { data, problemOnly: true });
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  for (const { code, message } of errors)
    if (code !== allowedCode) assert.match(message, REFUSALS, `seed ${seed}: ${message}\n${text}`);
  return errors.length > 0 ? null : scenario;
}

/** Solves one drawn scenario with each engine that takes it, and gives each one's status. */
export async function checkScenario(seed: number, anywhere: boolean, effort: number) {
  const drawn = randomProblem(seed, anywhere);
  const { text, data } = scenarioText(drawn);
  const scenario = await compiledOrRefused(seed, text, data);
  if (!scenario) return { compiler: "refused" };

  const { problem } = scenario;
  const statuses = {};
  for (const name of ENGINES) {
    const chosen = await chooseEngine(
      problem,
      1,
      undefined,
      name === "portfolio" ? undefined : name,
    );
    // For depots anywhere, the portfolio ends in the programmes on shortlists.
    if (chosen === null || (anywhere && name === "mip")) continue;
    try {
      const outcome = await play(chosen, problem, { effort, gap: 0, seed: 1 });
      checkOutcome(drawn, problem, outcome);
      if (outcome.plan) checkEvaluates(scenario, outcome);
      statuses[name] = outcome.status;
    } catch (error) {
      throw new Error(`seed ${seed}, ${name}: ${error.message}\n${text}`, { cause: error });
    }
  }
  return statuses;
}

/** The file that `clap solve` writes, read as `clap evaluate` reads it. */
export function checkEvaluates(scenario, outcome) {
  const text = formatDocument(solvedDocument(scenario, outcome));
  const { feasible, cost, money } = evaluatePlan(scenario.problem, new Source("plan.yaml", text));
  assert.deepEqual(
    { feasible, cost, money },
    { feasible: true, cost: outcome.plan.cost, money: outcome.plan.money },
  );
}
