import { counted, listed } from "../../diagnostics/wording.ts";
import { partsOf, weightOf } from "../../model/parts.ts";
import { totalDemand, type Problem } from "../../model/problem.ts";
import { rulesOf } from "../../model/rules/index.ts";
import type { Wording } from "../../model/rules/rule.ts";
import type { Reading } from "../plan/view.ts";
import { figure, shareOf } from "../tables/numbers.ts";
import { demandText, distanceText, moneyText } from "../units.ts";
import type { GoalWords } from "../plan/goals.ts";

/** The question that was asked, for a reader who has not seen the scenario. */
export function problemSentences(
  problem: Problem,
  reading: Reading,
  { withLimits }: { withLimits: boolean },
): string[] {
  const { points, sites, existing, sources, depots } = problem;
  const { goal, secondGoal, slack, units, within } = reading;
  const places = [
    `${counted(points.names.length, "point")} with a demand of ${demandText(totalDemand(points), units)}`,
    depots.placement === "sites" && counted(sites.names.length, "candidate site"),
    existing.names.length > 0 && counted(existing.names.length, "existing depot"),
    sources && counted(sources.names.length, "source"),
  ];
  const limits = rulePhrases(problem, reading);
  return [
    `The study has ${listed(places.filter((place) => typeof place === "string"))}.`,
    `The goal is to ${aimOf(goal)}${secondGoal ? `, and then${slack > 0 ? `, within ${shareOf(slack, 1)} of that,` : ""} to ${aimOf(secondGoal)}` : ""}.`,
    ...(within === undefined
      ? []
      : [`Demand is covered if its depot is within ${distanceText(within, units, 7)}.`]),
    ...(withLimits && limits.length > 0 ? [`A plan must have ${listed(limits)}.`] : []),
    ...(depots.split ? ["Several depots may share a point's demand."] : []),
    ...costSentences(problem, reading),
  ];
}

function aimOf({ sign, name }: GoalWords): string {
  return `${sign > 0 ? "minimise" : "maximise"} the ${name}`;
}

export function wordingOf({ units }: Reading): Wording {
  return {
    money: (value) => moneyText(value, units),
    demand: (value) => demandText(value, units),
    distance: (value) => distanceText(value, units, 7),
    share: (value) => shareOf(value, 1),
    number: figure,
  };
}

function rulePhrases(problem: Problem, reading: Reading): string[] {
  const say = wordingOf(reading);
  const rules = rulesOf(problem);
  const labels = rules.flatMap(({ label, phrase }) =>
    label === undefined || phrase ? [] : `“${label}”`,
  );
  const named = labels.length > 5 ? counted(labels.length, "rule") : listed(labels, "or");
  return [
    ...rules.flatMap(({ phrase }) => phrase?.(say) ?? []),
    ...(labels.length > 0 ? [`no breach of ${named}`] : []),
  ];
}

function costSentences(problem: Problem, { units }: Reading): string[] {
  const { map, distances, pairCosts, costs } = problem;
  const terms = partsOf(problem)
    .filter((part) => weightOf(problem, part) !== 0)
    .map((part) => (weightOf(problem, part) === 1 ? part : `${weightOf(problem, part)} × ${part}`));
  const own = (problem.measures ?? []).flatMap(({ isCost, label }) => (isCost ? [label] : []));
  const detour = map.detour === 1 ? "" : `, times ${map.detour} for detours`;
  const metric = distances
    ? "come from a table"
    : `are ${map.distance.replace("_", "-").replace(/^[me]/, (first) => first.toUpperCase())}${detour}`;
  const times = costs.transport === "per_demand" ? ", times its demand" : "";
  return [
    `Distances ${metric}.`,
    `Cost is ${[...terms, ...own].join(" + ") || "0"}.`,
    `Transport adds up each point's ${pairCosts ? "given cost" : "distance"} from its depot${times}.`,
    ...(costs.unserved === undefined
      ? []
      : [`A unit of unserved demand costs ${moneyText(costs.unserved, units)}.`]),
  ];
}
