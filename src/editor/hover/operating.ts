import { rounded } from "../../diagnostics/wording.ts";
import type { Block, Tree } from "../../grammar/tree.ts";
import { operatingCost } from "../../model/problem.ts";
import { writtenValue } from "./written.ts";

/** The load at which a depot's operating cost for each unit is least. */
export function describeOperating(tree: Tree, experiment: Block | undefined): string | undefined {
  const [cubic, quadratic, linear] = ["cubic", "quadratic", "linear"].map((name) => {
    const value = writtenValue(tree, experiment, `costs.operating.${name}`);
    if (!value) return 0;
    return value.kind === "number" ? value.value : NaN;
  });
  if (![cubic, quadratic, linear].every(Number.isFinite)) return undefined;
  // The cost for each unit is the parabola cubic·c² + quadratic·c + linear.
  if (cubic > 0 && quadratic < 0) {
    const load = -quadratic / (2 * cubic);
    const total = operatingCost({ cubic, quadratic, linear }, load);
    return `The most economical load is ${rounded(load)}, at ${rounded(total / load)} a unit and ${rounded(total)} in all, before weights.`;
  }
  const none = "No load is the most economical";
  if (cubic === 0 && quadratic === 0) return `${none}: each unit costs ${rounded(linear)}.`;
  if (cubic >= 0 && quadratic >= 0) return `${none}: the smaller the depot, the less a unit costs.`;
  const peak = quadratic > 0 ? `above a load of ${rounded(-quadratic / (2 * cubic))}, ` : "";
  return `${none}: ${peak}the larger the depot, the less a unit costs.`;
}
