// The rules on which named places are open together.
import { quoted } from "../../diagnostics/wording.ts";
import { locationOf } from "../location.ts";
import { openAmong } from "../measure.ts";
import { isSameAnchor, type Anchor } from "../problem.ts";
import {
  boundedBy,
  liftedBy,
  without,
  type Bound,
  type Constraint,
  type Limit,
  type Rule,
  type RuleKind,
} from "./rule.ts";

/** From `min` to `max` of a group's sites are open. */
export const groups = {
  fields: ["groups"],
  violation: "group",
  of: (problem) =>
    (problem.groups ?? []).flatMap((group, rule): Rule[] => {
      const { label, sites, min, max } = group;
      const measure = openAmong(sites.map((site) => [locationOf(problem, site), 1]));
      const limit = (end: "min" | "max", loosest: number): Limit => {
        const bound: Bound = {
          name: `\`${end}\` of the group ${quoted(label)}`,
          value: group[end],
          direction: end === "min" ? -1 : 1,
          isWhole: true,
          set: (from, value) => ({
            ...from,
            groups: from.groups!.with(rule, { ...from.groups![rule], [end]: value }),
          }),
          neededBy: measure.of,
        };
        return boundedBy(bound, loosest, `the group ${quoted(label)} (\`${end}\` = ${group[end]})`);
      };
      const limits = [
        ...(min > 0 ? [limit("min", 0)] : []),
        ...(max < sites.length ? [limit("max", sites.length)] : []),
      ];
      const constraints = (): Constraint[] => [{ name: ["group", label], measure, min, max }];
      return limits.length > 0 ? [{ setting: "group", label, constraints, limits }] : [];
    }),
} as const satisfies RuleKind;

/** For each site of `if` and each of `then`: open(if) − open(then) ≤ 0. */
export const ties = {
  fields: ["ties"],
  violation: "tie",
  of: (problem) =>
    (problem.ties ?? []).map((tie): Rule => {
      const { label, ifAny, thenAll } = tie;
      const nameOf = ({ table, index }: Anchor): string => problem[table].names[index];
      const implies = (cause: Anchor, effect: Anchor): Constraint => ({
        name: ["tie", label, nameOf(cause), nameOf(effect)],
        measure: openAmong([
          [locationOf(problem, cause), 1],
          [locationOf(problem, effect), -1],
        ]),
        min: -Infinity,
        max: 0,
      });
      return {
        setting: "tie",
        label,
        constraints: () =>
          ifAny.flatMap((cause) =>
            thenAll
              .filter((effect) => !isSameAnchor(cause, effect))
              .map((effect) => implies(cause, effect)),
          ),
        limits: [liftedBy(`the tie ${quoted(label)}`, (from) => without(from, "ties", tie))],
      };
    }),
} as const satisfies RuleKind;
