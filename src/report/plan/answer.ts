// What a plan comes to, in the order in which its reader asks: what to do, what that gives, and
// how sure it is.
import { counted, listed } from "../../diagnostics/wording.ts";
import type { PlanDocument } from "../../results/documents.ts";
import { written } from "../../results/rounding.ts";
import { decimalsFor, figure, percent, shareOf, trimmed } from "../tables/numbers.ts";
import { demandText, distanceText, moneyDecimals, moneyText, type Units } from "../units.ts";
import { baselineCaveats, baselineFacts, type Baseline } from "./baselines.ts";
import { goalWords, isOnMoney, type GoalWords } from "./goals.ts";
import { placesOf } from "./landmarks.ts";
import { periodSentences, scopeSentences } from "./timeline.ts";
import { tourFacts } from "./tours.ts";
import { isExisting, moneyOf, pricedParts, type PlanView, type Reading } from "./view.ts";
import { sizeOfRecord } from "../../results/records/names.ts";
import { subproblemLabel } from "../../model/subproblems.ts";

/** Read as "label: value detail". */
export interface Fact {
  readonly label: string;
  readonly value: string;
  readonly detail?: string;
  /** It sets this plan against another. */
  readonly isAgainst?: true;
}

export interface Answer {
  /** What must be known before any figure is read. */
  readonly caveats: readonly string[];
  readonly decision: string;
  /** The goal comes first. */
  readonly facts: readonly Fact[];
}

const MOST_NAMED = 8;

export function answerOf(view: PlanView, baselines: readonly Baseline[] = []): Answer {
  const { plan } = view;
  const lead = plan.minimize ?? plan.maximize ?? "cost";
  const own = (label: string, value: number): [string, Fact] => [
    `own ${label}`,
    { label, value: figure(value, 7) },
  ];
  const facts: Partial<Record<string, Fact>> = {
    cost: costFact(view),
    ...Object.fromEntries(
      Object.entries(plan.measures ?? {}).map(([label, value]) => own(label, value)),
    ),
    ...tourFacts(view),
    ...serviceFacts(view),
    survival: survivalFact(view),
  };
  const first =
    lead === "depots"
      ? { label: "depots", value: figure(plan.depots.length) }
      : (facts[`own ${lead}`] ??
        (lead in plan.parts ? own(lead, plan.parts[lead]!)[1] : facts[lead]));
  const others = Object.values(facts).filter((fact) => fact !== first);
  const all = [first, ...baselineFacts(view, baselines), ...others];
  const broken = view.plan.violations?.length;
  const caveats = [
    ...(broken ? [`Infeasible: this plan has ${counted(broken, "violation")}.`] : []),
    ...baselineCaveats(baselines),
  ];
  return {
    caveats,
    decision: [periodSentences(view).join(" ") || decisionOf(view), ...scopeSentences(view)].join(
      " ",
    ),
    facts: all.filter((fact) => fact !== undefined),
  };
}

export function factLine({ label, value, detail = "" }: Fact): string {
  return `${label}: ${value} ${detail}`.trimEnd();
}

function decisionOf(view: PlanView): string {
  const { depots, closed = [] } = view.plan;
  const places = depots.length <= MOST_NAMED ? placesOf(view) : [];
  const names = depots.map((depot, i) => {
    const [{ site }, size] = [depot, sizeOfRecord(depot)];
    const place = site ?? (places[i] && `one ${places[i]}`);
    return place && size ? `${place} (${size})` : place;
  });
  const told = (verb: string, noun: string, list: readonly (string | undefined)[]): string[] => {
    const isNamed = list.length <= MOST_NAMED && list.every((name) => name !== undefined);
    const which = isNamed ? `: ${listed(list as string[])}` : "";
    return list.length > 0 ? [`${verb} ${counted(list.length, noun)}${which}.`] : [];
  };
  const sentences = [
    ...told(
      "Open",
      "depot",
      names.filter((_, i) => !isExisting(view, depots[i])),
    ),
    ...told(
      "Keep",
      "existing depot",
      names.filter((_, i) => isExisting(view, depots[i])),
    ),
    ...told("Close", "depot", closed),
  ];
  return sentences.join(" ") || "Open no depot.";
}

function costFact(view: PlanView): Fact | undefined {
  const total = moneyOf(view);
  if (total === undefined) return undefined;
  const parts = [...pricedParts(view)];
  const decimals = moneyDecimals(total, view.units);
  const sum = parts.map(([part, money]) => `${part} ${trimmed(money, decimals)}`).join(" + ");
  const alone = isOnMoney(view.plan) ? undefined : `(${parts[0][0]})`;
  return {
    label: "cost",
    value: moneyText(total, view.units),
    detail: parts.length > 1 ? `(${sum})` : alone,
  };
}

/** The worst of all periods and futures. */
function survivalFact({ plan }: PlanView): Fact | undefined {
  const [worst] = (plan.subplans ?? [plan])
    .filter(({ survival }) => survival?.depot !== undefined)
    .sort((a, b) => a.survival!.share - b.survival!.share);
  if (worst === undefined) return undefined;
  const { depot, site = `depot ${depot}`, share } = worst.survival!;
  const when = "chance" in worst ? ` in ${subproblemLabel(worst)}` : "";
  const detail =
    share < 1 ? `can be served without ${site}${when}` : "can be served without any one depot";
  return { label: "after the worst loss", value: shareOf(share, 1), detail };
}

function serviceFacts({ plan, units, within }: PlanView): Partial<Record<string, Fact>> {
  if (plan.service === undefined) return {};
  const { demand, served, covered, mean_distance: mean, longest_distance: longest } = plan.service;
  const part = (amount: number): string =>
    `${figure(amount, 6)} of ${demandText(demand, units)} (${shareOf(amount, demand)})`;
  const short = Object.keys(plan.unserved ?? {});
  const which =
    counted(short.length, "point") + (short.length > MOST_NAMED ? "" : `: ${listed(short)}`);
  const digits = plan.minimize === "longest_distance" ? 6 : 3;
  return {
    uncovered:
      covered === undefined
        ? undefined
        : {
            label: "covered",
            value: part(covered),
            detail: within === undefined ? undefined : `within ${distanceText(within, units, 7)}`,
          },
    // An infeasible plan may list every point and still be unable to serve them.
    served:
      !plan.feasible && served >= demand
        ? undefined
        : {
            label: "served",
            value: part(served),
            detail:
              served < demand
                ? `with ${figure(demand - served, 6)} unserved at ${which}`
                : undefined,
          },
    mean: {
      label: "mean distance",
      value: distanceText(mean, units),
      detail: "(weighted by demand)",
    },
    longest_distance: { label: "longest distance", value: distanceText(longest, units, digits) },
  };
}

export function proofSentence(
  { status, bound = null, gap, goals }: Pick<PlanDocument, "status" | "bound" | "gap" | "goals">,
  { goal, units, slack }: Reading,
): string | undefined {
  if (status === undefined) return undefined;
  if (goals) return twoGoalsSentence(goals, units, slack);
  if (status === "optimal") return `Optimal: it is proven that no plan ${goal.better}.`;
  if (status === "infeasible") return "Infeasible: it is proven that no feasible plan exists.";
  if (status === "unknown") return "No feasible plan was found, though one may exist.";
  if (bound === null) return "Feasible. No bound is proven, so a better plan may exist.";
  return `Feasible. No plan ${belowBound(goal, bound, units)}, a gap of ${percent(gap)}.`;
}

function belowBound(goal: GoalWords, bound: number, units: Units): string {
  // Rounded up, a bound would claim more than is proven.
  const scale =
    10 **
    Math.min(decimalsFor(bound, 6), goal.unit === "money" ? moneyDecimals(bound, units) : Infinity);
  return goal.below(goal.text(Math.floor(written(bound * scale)) / scale, units));
}

function twoGoalsSentence(
  goals: NonNullable<PlanDocument["goals"]>,
  units: Units,
  slack: number,
): string {
  const [first, second] = goals.map((each, at) => {
    const goal = goalWords(each);
    if (each.bound === null) return undefined;
    if (each.bound < each.best) return belowBound(goal, each.bound, units);
    return slack > 0 && at === 0 ? goal.below(goal.text(each.best, units)) : goal.better;
  });
  const rivals = slack > 0 ? `within ${shareOf(slack, 1)} of the best` : "that is as good";
  if (goals.every(({ best, bound }) => best === bound))
    return `Optimal: it is proven that no plan ${first}, and that none ${rivals} ${second}.`;
  const [one, other] = goals.map((each) => `No bound is proven for ${goalWords(each).name}.`);
  return `Feasible. ${first ? `No plan ${first}.` : one} ${second ? `No plan ${rivals} ${second}.` : other}`;
}

/** What is proven, and why there is no plan. */
export function verdictOf(document: PlanDocument, reading: Reading): string[] {
  return [proofSentence(document, reading) ?? [], document.reasons ?? []].flat();
}

export function creditOf({ credit }: Reading): string[] {
  return credit ? [`Distances: ${credit}`] : [];
}
