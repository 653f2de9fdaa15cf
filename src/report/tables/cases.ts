import { listed } from "../../diagnostics/wording.ts";
import { COST_PARTS } from "../../model/parts.ts";
import type { PlanRecord } from "../../results/documents.ts";
import { brokenLimits } from "../plan/baselines.ts";
import { goalWords, isOnMoney } from "../plan/goals.ts";
import { moneyOf, pricedParts, type PlanView, type Reading } from "../plan/view.ts";
import { inUnits } from "../units.ts";
import { columnFormat, NO_FIGURE, shareOf, signedPercent } from "./numbers.ts";
import { left, right, type TextTable } from "./table.ts";
import { sizeOfRecord } from "../../results/records/names.ts";

/** A what-if case, or a plan to compare with. */
export interface Case {
  readonly name: string;
  readonly reading: Reading;
  readonly plan: PlanRecord | null;
  readonly status?: string;
}

export const MOST_CASES = 6;
const MOST_SITES = 16;

/** The cases side by side, with each one's change from the first. */
export function casesTable(title: string, cases: readonly Case[]): TextTable {
  // A part of the cost counts in every case or in none, whatever their goals.
  const pricesTransport = cases.some(
    ({ reading, plan }) => reading.pricesTransport || (plan && isOnMoney(plan)),
  );
  const views = cases.map(
    ({ reading, plan }): PlanView | null => plan && { ...reading, pricesTransport, plan },
  );
  const { units, goal } = cases[0].reading;
  const texts = (label: string, textOf: (view: PlanView) => string | undefined): string[][] => {
    const entries = views.map((view) => (view && textOf(view)) || NO_FIGURE);
    return entries.some((entry) => entry !== NO_FIGURE) ? [[label, ...entries]] : [];
  };
  const numbers = (
    label: string,
    valueOf: (view: PlanView) => number | undefined,
    kept = 6,
  ): string[][] => {
    const format = columnFormat(
      views.flatMap((view) => (view && valueOf(view)) ?? []),
      kept,
    );
    return texts(label, (view) => {
      const value = valueOf(view);
      return value === undefined ? undefined : format(value);
    });
  };
  const some = (test: (view: PlanView) => unknown): boolean =>
    views.some((view) => view && test(view));
  const partOf = (view: PlanView, part: string): number => pricedParts(view).get(part) ?? 0;
  const namesOf = (listOf: (plan: PlanRecord) => object): string[] => [
    ...new Set(views.flatMap((view) => (view ? Object.keys(listOf(view.plan)) : []))),
  ];
  const parts = [...new Set([...COST_PARTS, ...namesOf((plan) => plan.parts)])].filter((part) =>
    some((view) => partOf(view, part)),
  );
  const digits = units.money ? 4 : 6;
  const base = views[0]?.plan;
  const isComparable = !some(({ plan }) => goalWords(plan) !== goalWords(base));
  const states = new Map(views.map((view) => [view, statesOf(view?.plan)]));
  const sites = [...new Set([...states.values()].flatMap((own) => [...own.keys()]))];

  const lines = [
    ["status", ...cases.map(({ status, plan }) => status ?? statusOf(plan!))],
    ...numbers("depots", ({ plan }) => plan.depots.length),
    ...numbers(inUnits("cost", units.money), moneyOf, digits),
    ...(parts.length > 1
      ? parts.flatMap((part) => numbers(`of which ${part}`, (view) => partOf(view, part), digits))
      : []),
    ...namesOf(({ measures = {} }) => measures).flatMap((label) =>
      numbers(label, ({ plan }) => plan.measures?.[label]),
    ),
    ...numbers(inUnits("covered", units.demand), ({ plan }) => plan.service?.covered),
    ...texts("share covered", ({ plan: { service } }) =>
      service?.covered === undefined ? undefined : shareOf(service.covered, service.demand),
    ),
    ...(some(({ plan }) => plan.unserved)
      ? numbers(
          inUnits("unserved", units.demand),
          ({ plan: { service } }) => service && service.demand - service.served,
        )
      : []),
    ...numbers(
      inUnits("mean distance", units.distance),
      ({ plan }) => plan.service?.mean_distance,
      3,
    ),
    ...numbers(
      inUnits("longest distance", units.distance),
      ({ plan }) => plan.service?.longest_distance,
      3,
    ),
    ...texts(`change in ${goal.name}`, ({ plan }) =>
      isComparable &&
      base?.cost &&
      plan !== base &&
      plan.feasible &&
      brokenLimits(base).length === 0
        ? signedPercent((goal.sign * (plan.cost - base.cost)) / Math.abs(base.cost))
        : undefined,
    ),
    ...(sites.length > MOST_SITES ? [] : sites).flatMap((site) =>
      texts(site, (view) => states.get(view)!.get(site)),
    ),
  ];
  const note = `Mean distances are weighted by demand. Changes are from “${cases[0].name}”.`;
  return {
    title,
    columns: [left(""), ...cases.map(({ name }) => right(name))],
    rows: lines,
    note,
  };
}

/** What becomes of each named place. */
function statesOf(plan: PlanRecord | undefined): Map<string, string> {
  const open = (plan?.depots ?? []).flatMap(({ site, existing, ...depot }) =>
    site === undefined
      ? []
      : [[`depot at ${site}`, sizeOfRecord(depot) ?? (existing ? "kept" : "new")] as const],
  );
  return new Map([
    ...open,
    ...(plan?.closed ?? []).map((site) => [`depot at ${site}`, "closed"] as const),
  ]);
}

function statusOf(plan: PlanRecord): string {
  const broken = brokenLimits(plan);
  return broken.length > 0 ? `breaks ${listed(broken)}` : "as it stands";
}
