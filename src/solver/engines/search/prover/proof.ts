import type { Location, ScoredPlan } from "../../../../model/plan.ts";

/** What a prover knows after a step. */
export interface Proof {
  /**
   * `optimal`: no plan beats the cheapest that the prover was given or found.
   * `infeasible`: no plan exists. `exhausted`: more work would prove no more.
   */
  readonly state: "working" | "optimal" | "infeasible" | "exhausted";
  /** No plan costs less. It never falls, and under `optimal` it is the cheapest plan's cost. */
  readonly bound: number | null;
  /** All the work done so far. A unit takes about a microsecond. */
  readonly work: number;
  /** A feasible plan of the prover's own, where it beats every incumbent given so far. */
  readonly plan: ScoredPlan | null;
  /** Sets of places that the relaxation favoured during this step, the most promising last. */
  readonly guides: readonly (readonly Location[])[];
  /** Under `infeasible`, why. */
  readonly reasons: readonly string[];
}

/** Deterministic: the same calls give the same proofs on every machine. */
export interface Prover {
  /** Does about this much more work. The incumbent is the best feasible plan known. */
  advance(work: number, incumbent: ScoredPlan | null): Proof;
  /** Frees the memory that the LP solver holds. */
  dispose(): void;
}
