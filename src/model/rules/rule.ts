// A rule is data: linear constraints on measures, pairs that are left out, and the limits that a
// user can loosen. Programmes, exports, conflicts, relaxations and the report all read this.
import { rounded } from "../../diagnostics/wording.ts";
import { withField, type Field } from "../fields.ts";
import type { Measure } from "../measure.ts";
import type { Location, ScoredPlan, Violation } from "../plan.ts";
import type { Problem } from "../problem.ts";

/** min ≤ measure ≤ max. */
export interface Constraint {
  /** Words that name its row in an exported model. */
  readonly name: readonly string[];
  readonly measure: Measure;
  readonly min: number;
  readonly max: number;
}

/** The rules that some engine has code of its own for. */
export type KnownRule =
  "count" | "loadLimits" | "ownMinLoad" | "maxDistance" | "routes" | "share" | "wholePoints";

/** How the report writes each kind of figure, with the scenario's units. */
export type Wording = Record<
  "money" | "demand" | "distance" | "share" | "number",
  (value: number) => string
>;

export interface Rule {
  /** The setting, block or column that asks for it. */
  readonly setting: string;
  /** The user's own name for it. */
  readonly label?: string;
  /** Without it, only an engine that takes any constraint is given the problem. */
  readonly known?: KnownRule;
  /** `places` are those that a depot may take, the existing ones first. */
  readonly constraints?: (places: readonly Location[]) => Constraint[];
  /** Whether a depot here may not serve a point. Undefined if it may serve them all. */
  readonly bars?: (place: Location) => ((point: number, distance: number) => boolean) | undefined;
  /** With all of them lifted, the rule is gone. */
  readonly limits: readonly Limit[];
  /** It follows "A plan must have" in the report. */
  readonly phrase?: (say: Wording) => string;
}

/** Something that can rule out every plan, with the way to loosen it. */
export interface Limit {
  /** As a user would find it in the scenario. */
  readonly label: string;
  /** Every plan of the problem is a plan of the result, at the same cost. */
  readonly lift: (problem: Problem) => Problem;
  /** The number in it, if it has one. */
  readonly bound?: Bound;
  /** Without a bound, the sentence that says that lifting it is enough. */
  readonly remedy?: string;
}

export interface Bound {
  readonly name: string;
  readonly value: number;
  /** 1 for an upper bound, which loosens as it rises, and −1 for a lower one. */
  readonly direction: 1 | -1;
  readonly isWhole?: boolean;
  readonly set: (problem: Problem, value: number) => Problem;
  /** The tightest value that a plan keeps to. */
  readonly neededBy: (plan: ScoredPlan) => number;
  /** A measure whose least gives the nearest value that works. Without one, that is found by bisection. */
  readonly measure?: Measure;
}

/** The rules that one kind of setting gives. */
export interface RuleKind {
  /** The fields of the problem that it accounts for. */
  readonly fields: readonly Field[];
  /** How the plain scorer reports a breach. A rule that the scorer does not check has none to name. */
  readonly violation: Violation["kind"];
  readonly of: (problem: Problem) => Rule[];
}

/** A limit that is lifted by setting its bound to `loosest`. */
export function boundedBy(
  bound: Bound,
  loosest: number,
  label = `${bound.name} = ${rounded(bound.value)}`,
): Limit {
  return { label, bound, lift: (problem) => bound.set(problem, loosest) };
}

/** A limit without a number. */
export function liftedBy(label: string, lift: Limit["lift"]): Limit {
  return { label, lift, remedy: `Without ${label} there is a plan.` };
}

/** A limit whose number is a field of the problem. Without `loosest`, lifting it takes the field out. */
export function settingLimit(
  setting: string,
  field: Field,
  bound: Omit<Bound, "name" | "set">,
  loosest?: number,
): Limit {
  const set = (problem: Problem, value?: number): Problem => withField(problem, field, value);
  return {
    ...boundedBy({ ...bound, name: `\`${setting}\``, set }, NaN),
    lift: (problem) => set(problem, loosest),
  };
}

/** The rule that a measure is at most a setting's value. Its row is named as the setting's last word. */
export function atMost(setting: string, field: Field, value: number, measure: Measure): Rule {
  const name = [setting.slice(setting.lastIndexOf(".") + 1)];
  return {
    setting,
    constraints: () => [{ name, measure, min: -Infinity, max: value }],
    limits: [settingLimit(setting, field, { value, direction: 1, measure, neededBy: measure.of })],
  };
}

/** The problem without one of its ties, pins or requirements. */
export function without(
  problem: Problem,
  list: "ties" | "pins" | "requirements",
  rule: object,
): Problem {
  return withField(
    problem,
    list,
    problem[list]!.filter((other) => other !== rule),
  );
}
