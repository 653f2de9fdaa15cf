import type { Problem } from "../problem.ts";
import { rulesOf } from "../rules/index.ts";
import type { Limit, Rule } from "../rules/rule.ts";

/** A limit or a labelled rule that a user could do without. */
export interface Waiver {
  /** A rule's label, or the limit as the scenario states it. No two are equal. */
  readonly name: string;
  /** The words that ask for it: its label, and the settings that it comes from. */
  readonly topics: readonly string[];
  readonly rule: Rule;
  readonly without: Problem;
}

/** Missing routes are facts of the distance table, and so are not among them. */
export function waiversOf(problem: Problem): Waiver[] {
  const taken = new Set<string>();
  return rulesOf(problem)
    .filter(({ known }) => known !== "routes")
    .flatMap((rule) => {
      // A labelled rule goes as a whole, and so do the two ends of a fixed count.
      const byName = new Map<string, Limit[]>();
      for (const limit of rule.limits) {
        const name = rule.label ?? limit.label.replaceAll("`", "");
        byName.set(name, [...(byName.get(name) ?? []), limit]);
      }
      return [...byName].map(([own, limits]) => {
        const name = taken.has(own) ? `${own} (${rule.setting})` : own;
        taken.add(name);
        const quoted = limits.flatMap(({ label }) => label.match(/(?<=`)[^`\s]+(?=`)/g) ?? []);
        const without = limits.reduce((lifted, { lift }) => lift(lifted), problem);
        return { name, topics: [name, own, rule.setting, ...quoted], rule, without };
      });
    });
}
