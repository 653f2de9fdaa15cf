// A file that clap wrote holds figures that followed from the demand at the time. Under another
// demand they follow again, and are no decisions to be held to.
import type { Problem } from "../../model/problem.ts";
import { rowNamed } from "../records/names.ts";
import type { WrittenPlan } from "./written-plan.ts";

/** Each depot keeps its share of each point, and each source its share of a depot's load. */
export function rescaled(problem: Problem, plan: WrittenPlan): WrittenPlan {
  const { demands } = plan;
  const demandOf = (name: string): number =>
    problem.points.demand[rowNamed(problem.points, name) ?? -1];
  if (![...demands].some(([name, before]) => demandOf(name) !== before)) return plan;
  const scaled = (name: string, amount: number): number =>
    demands.get(name) && demandOf(name) !== undefined
      ? (amount / demands.get(name)!) * demandOf(name)
      : amount;
  const each = (
    amounts: Readonly<Record<string, number>>,
    change: typeof scaled,
  ): Record<string, number> =>
    Object.fromEntries(
      Object.entries(amounts).map(([name, amount]) => [name, change(name, amount)]),
    );
  return {
    ...plan,
    unserved: Object.fromEntries(
      Object.entries(plan.unserved).map(([name, amount]) => [name, amount && scaled(name, amount)]),
    ),
    depots: plan.depots.map((depot) => {
      const amounts = new Map(Object.entries(each(depot.amounts ?? {}, scaled)));
      const names = [...new Set([...depot.points, ...amounts.keys()])];
      const load = names.reduce((sum, name) => sum + (amounts.get(name) ?? demandOf(name) ?? 0), 0);
      const { supplies, load: before } = depot;
      return {
        ...depot,
        amounts: Object.fromEntries(amounts),
        supplies:
          supplies && before ? each(supplies, (_, amount) => (amount / before) * load) : supplies,
      };
    }),
  };
}
