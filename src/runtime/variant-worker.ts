// A thread that solves the changed problems of `clap explain`, one at a time.
import type { SolverOutcome } from "../model/outcome.ts";
import { solveVariant, type Variant } from "../solver/sensitivity/variant.ts";

export default function work(variant: Variant): Promise<SolverOutcome | null> {
  return solveVariant(variant);
}
