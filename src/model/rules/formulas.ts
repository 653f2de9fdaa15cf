// The user's own rules: `require`, and the limits of a `measure` or `cost`.
import { quoted } from "../../diagnostics/wording.ts";
import { withField } from "../fields.ts";
import { plus, times } from "../formula/algebra.ts";
import { evaluate } from "../formula/evaluate.ts";
import { pairFunction } from "../formula/fold.ts";
import { isLimited, type OwnMeasure } from "../formula/formula.ts";
import { lowerMeasure } from "../formula/lower.ts";
import { lookupIn } from "../formula/scope.ts";
import { standsAt } from "../location.ts";
import { negated } from "../measure-sum.ts";
import { measureOfGoal, ownMeasure, type Measure } from "../measure.ts";
import type { Figures, Location } from "../plan.ts";
import type { Problem } from "../problem.ts";
import { tally } from "../score/formulas.ts";
import { boundedBy, liftedBy, without } from "./rule.ts";
import type { Bound, Constraint, Limit, Rule, RuleKind } from "./rule.ts";

export const requirements = {
  fields: ["requirements"],
  violation: "require",
  of: (problem) =>
    (problem.requirements ?? []).map((requirement): Rule => {
      const { label, holds } = requirement;
      const lift = (from: Problem): Problem => without(from, "requirements", requirement);
      const rule = {
        setting: "require",
        label,
        limits: [liftedBy(`the requirement ${quoted(label)}`, lift)],
      };
      if (!requirement.isOnDepots) {
        const bars: Rule["bars"] = (place) => {
          const valueOf = pairFunction(problem, holds, place);
          return (point, distance) => !valueOf(point, distance);
        };
        return { ...rule, bars };
      }
      const isBarred = (depot: Location): number =>
        Number(!evaluate(holds, lookupIn(problem, { depot })));
      const measure: Measure = {
        open: isBarred,
        of: ({ depots }) => depots.filter(isBarred).length,
      };
      return {
        ...rule,
        bars: (place) => (isBarred(place) ? () => true : undefined),
        constraints: () => [{ name: ["require", label], measure, min: -Infinity, max: 0 }],
      };
    }),
} as const satisfies RuleKind;

type End = "min" | "max";

/** A curve is bounded from below only, so `min` is stated as a `max` of the negated measure. */
const SIGNS = { min: -1, max: 1 } as const;

function endsOf(own: OwnMeasure): End[] {
  return (["min", "max"] as const).filter((end) => own[end] !== undefined);
}

function signed(measure: Measure, end: End): Measure {
  return end === "max" ? measure : negated(measure);
}

export const measureLimits = {
  fields: ["measures", "columns"],
  violation: "measure",
  of: (problem) =>
    (problem.measures ?? []).flatMap((own, index): Rule[] => {
      if (!isLimited(own)) return [];
      let known: Constraint[] | undefined;
      const onTotal = (end: End): Constraint => ({
        name: [end, own.label],
        measure: signed(ownMeasure(problem, index), end),
        min: -Infinity,
        max: SIGNS[end] * (own[end] as number) + 0,
      });
      return [
        {
          setting: own.isCost ? "cost" : "measure",
          label: own.label,
          limits: endsOf(own).map((end) => limitOf(problem, index, end)),
          ...(endsOf(own).every((end) => typeof own[end] === "number") && {
            phrase: phraseOf(own),
          }),
          constraints: (places) =>
            own.each === "depot"
              ? endsOf(own).flatMap((end) => onEach(problem, own, end, places))
              : (known ??= endsOf(own).flatMap((end) =>
                  own.each ? onEach(problem, own, end, places) : onTotal(end),
                )),
        },
      ];
    }),
} as const satisfies RuleKind;

function phraseOf(own: OwnMeasure): Rule["phrase"] {
  return (say) => {
    const write = own.isCost ? say.money : say.number;
    const ends = endsOf(own).map(
      (end) => `at ${end === "min" ? "least" : "most"} ${write(own[end] as number)}`,
    );
    return `${own.label} of ${ends.join(" and ")}${own.each ? ` for each ${own.each}` : ""}`;
  };
}

/** A row's own sum less its limit is at most 0. For a depot that is closed, both are 0. */
function onEach(
  problem: Problem,
  own: OwnMeasure,
  end: End,
  places: readonly Location[],
): Constraint[] {
  const key = own.each === "depot" ? "per_depot" : "per_point";
  const excess = { ...own, [key]: plus(own[key] ?? 0, times(-1, own[end]!)) };
  const whole = signed({ ...lowerMeasure(problem, excess), of: () => NaN }, end);
  const constraint = (
    name: string,
    only: Measure["only"],
    rowIn: (plan: Figures) => number,
  ): Constraint => {
    const of = (plan: Figures): number =>
      SIGNS[end] *
      (tally(problem, excess, plan.depots, plan.unserved).rows[rowIn(plan)]?.value ?? 0);
    return {
      name: [end, own.label, name],
      measure: { ...whole, only, of },
      min: -Infinity,
      max: 0,
    };
  };
  if (own.each === "point")
    return problem.points.names.map((name, point) => constraint(name, { point }, () => point));
  // Without places, it still shows which decisions it counts.
  if (places.length === 0) return [{ ...constraint("", undefined, () => -1), max: Infinity }];
  return places.map((depot) => {
    const name = depot.anchor ? problem[depot.anchor.table].names[depot.anchor.index] : "";
    return constraint(name, { depot }, (plan) =>
      plan.depots.findIndex((at) => standsAt(at, depot)),
    );
  });
}

function limitOf(problem: Problem, index: number, end: End): Limit {
  const own = problem.measures![index];
  const name = `\`${end}\` of the ${own.isCost ? "cost" : "measure"} ${quoted(own.label)}`;
  const set = (from: Problem, value?: number): Problem =>
    withField(
      from,
      "measures",
      from.measures!.with(index, { ...from.measures![index], [end]: value }),
    );
  const value = own[end];
  if (typeof value !== "number") return liftedBy(name, set);
  const sign = SIGNS[end];
  const bound: Bound = {
    name,
    value,
    direction: sign,
    set,
    neededBy({ depots, unserved }) {
      const { total, rows } = tally(problem, own, depots, unserved);
      const sums = own.each ? rows : [total];
      return sign * sums.reduce((most, sum) => Math.max(most, sign * sum.value), -Infinity);
    },
    ...(!own.each && { measure: signed(ownMeasure(problem, index), end) }),
  };
  return { ...boundedBy(bound, NaN), lift: set };
}

/** While the second goal is sought, the first stays near its best. */
export const goalLimit = {
  fields: ["goalLimit"],
  violation: "goal-limit",
  of(problem) {
    if (problem.goalLimit === undefined) return [];
    const { goal, max } = problem.goalLimit;
    const measure = measureOfGoal(problem, goal)!;
    const lift = (from: Problem): Problem => withField(from, "goalLimit", undefined);
    return [
      {
        setting: "slack",
        constraints: () => [{ name: ["first_goal"], measure, min: -Infinity, max }],
        limits: [liftedBy("the first goal", lift)],
      },
    ];
  },
} as const satisfies RuleKind;
