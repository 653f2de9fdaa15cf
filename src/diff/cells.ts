import type { CellRecord } from "../results/documents.ts";
import { isSameCost, written, writtenShare } from "../results/rounding.ts";
import { holm, SIGNIFICANCE } from "../results/statistics/holm.ts";
import { rankSum, type RankSum } from "../results/statistics/rank-sum.ts";
import { isSolverCell } from "../results/statistics/contests.ts";
import { areLevel, rankedCosts } from "../results/statistics/summary.ts";
import { isSame } from "../results/verify/mismatch.ts";
import { comparable } from "../results/verify/plan.ts";
import type { CellDifference, Proof, Verdict } from "./difference.ts";

/** One of the two may be missing. */
export type CellPair = readonly [old: CellRecord | undefined, now: CellRecord | undefined];

const NO_IDENTITY = { at: 0, algorithm: 0, revision: 0, code: 0, fingerprint: 0, problem: 0 };
const UNTESTED = { change: null, p: null, p_holm: null, a12: null };

export function hasSameOutcome(old: CellRecord, now: CellRecord): boolean {
  const outcome = (cell: CellRecord, other: CellRecord): object => ({
    ...cell,
    ...NO_IDENTITY,
    best: comparable(cell.best, other.best),
  });
  return isSame(outcome(old, now), outcome(now, old));
}

/** Tests each pair, with Holm's correction over all of them. */
export function cellDifferences(pairs: readonly CellPair[]): CellDifference[] {
  const tests = pairs.map(([old, now]) => old && now && testOf(old, now));
  const family = tests.filter((test) => test !== undefined).length;
  const ps = tests.map((test) => test?.p ?? 1);
  const corrected = holm(ps, family);
  return pairs.map(([old, now], index): CellDifference => {
    const { at, best } = (now ?? old)!;
    const sides = {
      at,
      ...(best?.maximize !== undefined && { maximize: best.maximize }),
      old: old?.summary ?? null,
      new: now?.summary ?? null,
    };
    if (!old || !now) return { ...sides, ...UNTESTED, verdict: now ? "added" : "removed" };
    const [before, after] = [old.summary.mean, now.summary.mean];
    const change = before === null || after === null ? null : writtenShare(after - before, before);
    const test = tests[index];
    if (test === undefined) {
      const proof = { old: proofOf(old), new: proofOf(now) };
      const verdict = exactVerdict(before, after);
      return {
        ...sides,
        ...UNTESTED,
        change,
        verdict,
        ...(!isSame(proof.old, proof.new) && { proof }),
      };
    }
    return {
      ...sides,
      change,
      p: written(test.p),
      p_holm: written(corrected[index]),
      a12: written(test.a12),
      verdict: areLevel(old.summary, now.summary)
        ? "noise"
        : testedVerdict(test.a12, corrected[index]),
    };
  });
}

/** Null stands for no feasible plan, which is worse than any cost. */
export function exactVerdict(old: number | null, now: number | null): Verdict {
  if (old === null || now === null) return old === now ? "same" : now === null ? "worse" : "better";
  if (isSameCost(old, now)) return "same";
  return now > old ? "worse" : "better";
}

export function proofOf({
  status,
  bound = null,
  gap = null,
  effort = 0,
}: Partial<Proof>): Proof | null {
  return status === undefined ? null : { status, bound, gap, effort };
}

function testedVerdict(a12: number, p: number): Verdict {
  if (p < SIGNIFICANCE) return a12 > 0.5 ? "worse" : "better";
  return a12 === 0 || a12 === 1 ? "unclear" : "noise";
}

/** There is none for the solver, for equal costs, or where a side has no feasible run. */
function testOf(old: CellRecord, now: CellRecord): RankSum | undefined {
  if (isSolverCell(now) || old.summary.mean === null || now.summary.mean === null) return undefined;
  const [before, after] = [rankedCosts(old.runs), rankedCosts(now.runs)];
  const equal = isSame([...before], [...after]) && old.summary.mean === now.summary.mean;
  return equal || before.length * after.length === 0 ? undefined : rankSum(after, before);
}
