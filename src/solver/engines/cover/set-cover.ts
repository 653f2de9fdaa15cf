import { limitsInConflict } from "../../explain/quick/index.ts";
import { CoverProof } from "./cover-proof.ts";
import { CoverSearch } from "./cover-search.ts";
import type { Goal, Setting } from "./goal.ts";

/** The fewest depots that reach every point. The search counts down, and the proof counts up. */
export function setCover({ coverage, best, random }: Setting): Goal {
  const { problem, most } = coverage;
  const standing = coverage.existing.length;
  const limit = coverage.limitFor(problem.depots.maxDistance);
  const search = new CoverSearch(coverage, random);
  const wanted = (): number => Math.min(most, best.level - 1 - standing);
  best.prove(Math.max(problem.depots.min, standing));
  return {
    *search() {
      for (;;) {
        const count = wanted();
        const found = yield* search.find(limit, count, () => count === wanted());
        if (found) best.offerDepots(found);
        else if (count === wanted()) return;
        yield;
      }
    },
    *prove(highs) {
      const proof = new CoverProof(coverage, highs);
      while (best.bound - standing <= most) {
        proof.sample.add(search.sample.points);
        const verdict = yield* proof.decide(limit, best.bound - standing, wanted(), () => true);
        if (verdict === null) return;
        if (typeof verdict === "number") best.prove(standing + verdict);
        else best.offerDepots(verdict);
        yield;
      }
      best.reasons = [limitsInConflict(problem)];
    },
  };
}
