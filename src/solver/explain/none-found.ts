import { counted, quoted, rounded } from "../../diagnostics/wording.ts";
import type { ScoredPlan, Violation } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";

const TOUR_FAULTS = {
  "tour-load": ["tour", "with too great a load"],
  "tour-duration": ["tour", "with too long a duration"],
  late: ["visit", "with too late a start"],
  "late-return": ["tour", "with too late a return"],
};

/** Says how near the search came, where it found no plan and none is ruled out. */
export function whyNoneFound(problem: Problem, nearest: ScoredPlan | null): string[] {
  const violations = nearest?.violations ?? [];
  const reasons: string[] = [];
  const nameOf = (point: number): string => quoted(problem.points.names[point]);

  const over = worst(violations, "max-load");
  if (over) {
    reasons.push(
      `The closest plan overloads ${counted(over.count, "depot")}: ` +
        `the worst carries ${rounded(over.value)} against a limit of ${rounded(over.limit)}.`,
    );
  }
  const under = worst(violations, "min-load");
  if (under) {
    reasons.push(
      `The closest plan underloads ${counted(under.count, "depot")}: ` +
        `the worst carries ${rounded(under.value)} against a minimum of ${rounded(under.limit)}.`,
    );
  }
  const far = worst(violations, "max-distance");
  if (far && "point" in far) {
    reasons.push(
      `The closest plan leaves ${counted(far.count, "point")} out of reach: ${nameOf(far.point)} ` +
        `is ${rounded(far.value)} from its depot against a limit of ${rounded(far.limit)}.`,
    );
  }
  const cutOff = violations.filter((violation) => violation.kind === "no-route");
  if (cutOff.length > 0) {
    reasons.push(
      `The closest plan has no route to ${counted(cutOff.length, "point")}, ` +
        `such as ${nameOf(cutOff[0].point)}.`,
    );
  }
  for (const [kind, fault] of Object.entries(TOUR_FAULTS)) {
    const breach = worst(violations, kind as Breach["kind"]);
    if (breach === null) continue;
    const where = breach.kind === "late" ? `, at ${nameOf(breach.point)},` : "";
    reasons.push(
      `The closest plan has ${counted(breach.count, fault[0])} ${fault[1]}: ` +
        `the worst${where} has ${rounded(breach.value)} against a limit of ${rounded(breach.limit)}.`,
    );
  }
  const gaps = violations.filter(({ kind }) => kind === "no-leg").length;
  if (gaps > 0)
    reasons.push(`The closest plan has ${counted(gaps, "leg")} that \`distances\` lacks.`);
  const left = nearest?.unserved.map(([point]) => point) ?? [];
  if (problem.tours && problem.costs.unserved === undefined && left.length > 0)
    reasons.push(
      `The closest plan has no tour for ${counted(left.length, "point")}, such as ${nameOf(left[0])}.`,
    );
  return [...reasons, "A plan may still exist: raise `solver.effort`, or loosen a limit."];
}

type Breach = Extract<Violation, { limit: number }>;

function worst(
  violations: readonly Violation[],
  kind: Breach["kind"],
): (Breach & { count: number }) | null {
  const breaches = violations.filter((violation): violation is Breach => violation.kind === kind);
  if (breaches.length === 0) return null;
  const size = ({ value, limit }: Breach): number => Math.abs(value - limit);
  return { ...breaches.reduce((a, b) => (size(b) > size(a) ? b : a)), count: breaches.length };
}
