// The kernel's cost function, for optimizers that are not in it.
import { failure } from "../../diagnostics/errors.ts";
import type { SwarmOutcome } from "../../model/outcome.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import { deterrentPenalties, type Penalties } from "../../model/penalties.ts";
import type { Problem } from "../../model/problem.ts";
import { Random } from "../../model/random.ts";
import type { Encoding, GeneSearch } from "../../model/run-plan.ts";
import { scorePlan } from "../../model/score.ts";
import { objectiveMemory } from "./footprint.ts";
import { decodeGenes, evaluator } from "./genes.ts";
import { borrowKernel, Kernel, returnKernel } from "./instance.ts";
import { beginRun } from "./optimize.ts";
import { outcomeOf } from "./outcome.ts";
import { problemInputs } from "./problem-inputs.ts";

export interface SwarmObjective {
  /** The number of genes. Each is from 0 to 1. */
  readonly dimensions: number;
  /** The cost with penalties. */
  readonly evaluate: (genes: ArrayLike<number>) => number;
  readonly decode: (genes: ArrayLike<number>) => ScoredPlan;
}

/** What the optimizers minimise, with no budget. */
export function swarmObjective(
  problem: Problem,
  encoding: Encoding,
  penalties: Penalties = deterrentPenalties(problem),
): SwarmObjective {
  const inputs = problemInputs(problem, encoding, penalties);
  const { dimensions } = inputs.parameters;
  const kernel = new Kernel(objectiveMemory(problem, encoding));
  beginRun(kernel, inputs, { evaluations: Number.MAX_SAFE_INTEGER, seed: 0 }, 1);
  return {
    dimensions,
    evaluate: evaluator(kernel),
    decode: (genes) => scorePlan(problem, decodeGenes(problem, encoding, genes)),
  };
}

/** Ends an optimizer's loop. It is no failure. */
export class BudgetSpent extends Error {
  override readonly name: string = "BudgetSpent";

  constructor() {
    super("the run's evaluations are spent");
  }
}

export interface OwnRun {
  readonly dimensions: number;
  /** 32 bits that depend on the seed and the run alone, for a program with its own generator. */
  readonly seed: number;
  readonly used: number;
  readonly spent: boolean;
  /** The run's own stream, in [0, 1). */
  readonly random: () => number;
  /** The cost with penalties. It throws `BudgetSpent` past the budget, and `bad-genes`. */
  readonly evaluate: SwarmObjective["evaluate"];
  /** Ends the run, however much of the budget is left. */
  finish(): SwarmOutcome;
}

/** How many uniforms are drawn at once: see ../kernel/given.ts. */
const DRAWS = 512;

/** The kernel's uniforms. V8 reads fields faster than a closure's variables, which each run renews. */
class Stream {
  private kernel: Kernel | undefined;
  private readonly uniforms: Float64Array;
  private drawn = 0;

  constructor(kernel: Kernel) {
    this.kernel = kernel;
    this.uniforms = kernel.view(kernel.exports.drawUniforms(), DRAWS);
  }

  next(): number {
    if (this.drawn === DRAWS) this.redraw();
    return this.uniforms[this.drawn++];
  }

  /** Afterwards the kernel may hold another run, whose stream must be left alone. */
  close(): void {
    this.kernel = undefined;
    this.drawn = DRAWS;
  }

  private redraw(): void {
    if (this.kernel === undefined) throw new BudgetSpent();
    this.kernel.exports.drawUniforms();
    this.drawn = 0;
  }
}

/** A run, counted from 1, that the caller drives. Several may be under way at once. */
export function startRun(
  problem: Problem,
  search: GeneSearch,
  run: number,
  { trace = false }: { readonly trace?: boolean } = {},
): OwnRun {
  const inputs = problemInputs(problem, search.encoding, search.penalties);
  const kernel = borrowKernel(objectiveMemory(problem, search.encoding));
  const optimum = beginRun(kernel, inputs, { ...search, trace }, run);
  const stream = new Stream(kernel);
  const evaluate = evaluator(kernel);
  let used = 0;
  let budget = search.evaluations;
  let outcome: SwarmOutcome | undefined;

  return {
    dimensions: inputs.parameters.dimensions,
    seed: new Random(search.seed, run).uint32(),
    get used() {
      return used;
    },
    get spent() {
      return used === budget;
    },
    random: () => stream.next(),
    evaluate(genes) {
      if (used === budget) throw new BudgetSpent();
      const cost = evaluate(genes);
      used++;
      return cost;
    },
    finish() {
      if (used === 0) {
        const help = "Call `evaluate` at least once.";
        throw failure("no-evaluations", "the run ended without evaluating any genes", help);
      }
      if (outcome === undefined) {
        outcome = outcomeOf(problem, search.encoding, optimum());
        budget = used;
        stream.close();
        returnKernel(kernel);
      }
      return outcome;
    },
  };
}
