import type { Highs } from "highs";
import type { Random } from "../../../model/random.ts";
import type { CostSearch } from "../../shared/engine.ts";
import type { Pausable } from "../../shared/work.ts";
import type { BestPlan } from "./best-plan.ts";
import type { Coverage } from "./coverage.ts";

export interface Setting {
  readonly coverage: Coverage;
  readonly best: BestPlan;
  readonly random: Random;
  readonly costSearch: CostSearch;
}

/** Two computations that take turns. Either may end early, if it has no more to give. */
export interface Goal {
  search(): Pausable;
  prove(highs: Highs): Pausable;
  /** Whether the proof has no end in sight, so that time is better spent on the search. */
  isProofSlow?(): boolean;
}
