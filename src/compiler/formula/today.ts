// A limit such as `max = 0.8 * today` gets its number once the rest of the problem stands, as only
// then can today's plan be scored.
import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import { fingerprint } from "../../model/fingerprint.ts";
import type { Problem } from "../../model/problem.ts";
import type { Plan } from "../../model/plan.ts";
import { limitKey } from "../../model/today.ts";
import { todaysPlan } from "../../results/evaluate/today.ts";
import type { Context } from "../context.ts";
import type { Settings } from "../settings/settings.ts";

export interface LimitFromToday {
  readonly label: string;
  readonly end: "min" | "max";
  readonly range: SourceRange;
  readonly valueAt: (today: number) => number;
}

/** The problem's measures with those limits, and the limits' keys. */
export function withLimitsFromToday(
  { diagnostics, memo }: Context,
  settings: Settings,
  problem: Problem,
  limits: readonly LimitFromToday[],
  today: Plan | null,
): { measures: Problem["measures"]; exempt: string[] } {
  if (limits.length === 0) return { measures: problem.measures, exempt: [] };
  if (today === null) {
    diagnostics.refuse("missing-setting", {
      message:
        "`today` is a measure's value in today's plan, and the scenario does not say what that plan is",
      range: limits[0].range,
      help: "Give the `existing` depots, and name the column that says which serves each row in `points.columns.today`.",
    });
  }
  const planned = settings.optional<readonly string[]>("existing.planned") ?? [];
  const values = todaysPlan(problem, planned, { ...today!, exempt: [] })!.plan.measures!;
  const measures = problem.measures!.map((measure, index) => {
    const own = limits.filter(({ label }) => label === measure.label);
    return {
      ...measure,
      ...Object.fromEntries(own.map(({ end, valueAt }) => [end, valueAt(values[index])])),
    };
  });
  return {
    measures: memo.once(["formulas", fingerprint(measures)], () => measures),
    exempt: limits.map(({ end, label }) => limitKey(end, label)),
  };
}
