import type { Problem } from "../../../model/problem.ts";
import type { Prover } from "./proof.ts";

export async function createProver(_problem: Problem): Promise<Prover> {
  return {
    advance: () => ({
      state: "exhausted",
      bound: null,
      work: 0,
      plan: null,
      layouts: [],
      reasons: [],
    }),
    dispose: () => {},
  };
}
