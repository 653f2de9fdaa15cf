// The paper's four optimizers. Each minimises f(g) = cost(plan(g)) + penalties over g in [0, 1]^D,
// where an encoding gives plan(g). algorithms/ and kernel/ are AssemblyScript and compute f fast;
// encodings/ is the plain form of plan(g), which gives the reported plan; host/ joins the two.
import type { SwarmOutcome } from "../model/outcome.ts";
import type { Problem } from "../model/problem.ts";
import type { SwarmSearch } from "../model/run-plan.ts";
import { swarmMemory } from "./host/footprint.ts";
import { borrowKernel, returnKernel } from "./host/instance.ts";
import { optimize } from "./host/optimize.ts";
import { outcomeOf } from "./host/outcome.ts";
import { problemInputs } from "./host/problem-inputs.ts";

export { geneLayout, type GeneLayout } from "./encodings/decode.ts";
export { slotRange } from "./encodings/slots.ts";
export { decodeGenes } from "./host/genes.ts";
export {
  evaluationWork,
  objectiveMemory,
  SWARM_MEMORY_LIMIT,
  swarmMemory,
  swarmWork,
} from "./host/footprint.ts";
export {
  BudgetSpent,
  startRun,
  swarmObjective,
  type OwnRun,
  type SwarmObjective,
} from "./host/own-run.ts";

/** One run, counted from 1. It depends on its arguments alone. */
export function runSwarm(
  problem: Problem,
  search: SwarmSearch,
  run: number,
  { trace = false }: { readonly trace?: boolean } = {},
): SwarmOutcome {
  const objective = problemInputs(problem, search.encoding, search.penalties);
  const kernel = borrowKernel(swarmMemory(problem, search));
  const optimum = optimize(kernel, objective, { ...search, trace }, run);
  returnKernel(kernel);
  return outcomeOf(problem, search.encoding, optimum);
}
