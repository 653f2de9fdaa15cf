import { money } from "../measure.ts";
import { atMost, type RuleKind } from "./rule.ts";

/** The `setup` part, before its weight, is at most `depots.budget`. */
export const budget = {
  fields: ["depots.budget"],
  violation: "budget",
  of(problem) {
    const { budget: most } = problem.depots;
    if (most === undefined) return [];
    const rule = atMost("depots.budget", "depots.budget", most, money(problem, "setup"));
    return [{ ...rule, phrase: (say) => `setup costs of at most ${say.money(most)}` }];
  },
} as const satisfies RuleKind;
