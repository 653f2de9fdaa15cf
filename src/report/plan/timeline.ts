// What a plan does over its periods and futures.
import { listed } from "../../diagnostics/wording.ts";
import { futuresOf, leadingIndex, subproblemLabel } from "../../model/subproblems.ts";
import type { DepotRecord, SubplanRecord } from "../../results/documents.ts";
import { sizeOfRecord } from "../../results/records/names.ts";
import { figure, NO_FIGURE, shareOf } from "../tables/numbers.ts";
import { left, right, type TextTable } from "../tables/table.ts";
import { placesOf } from "./landmarks.ts";
import { isExisting, type PlanView } from "./view.ts";

const isSamePlace = (a: DepotRecord, b: DepotRecord): boolean =>
  a.site === b.site && a.existing === b.existing && Object.is(a.x, b.x) && Object.is(a.y, b.y);

/** Each period and future as a plan of its own. A plan without any is its only one. */
export function subviewsOf(
  view: PlanView,
): (PlanView & { readonly plan: Partial<SubplanRecord> })[] {
  const { subplans } = view.plan;
  return subplans?.map((plan, at) => ({ ...view, plan, rows: view.subplanRows?.[at] })) ?? [view];
}

/** As in "In 2028, open Jena (small) and close Gotha." Empty without periods. */
export function periodSentences(view: PlanView): string[] {
  const { subplans = [] } = view.plan;
  if (subplans[0]?.period === undefined) return [];
  const periods = futuresOf(subplans)[0].map((at) => subplans[at]);
  return periods.flatMap((plan, at) => {
    const before = periods[at - 1];
    const places = placesOf({ ...view, plan });
    const changes = plan.depots.map((depot, index) => {
      const earlier = before?.depots.find((other) => isSamePlace(other, depot));
      const name = depot.site ?? places[index] ?? `depot ${index + 1}`;
      const size = sizeOfRecord(depot);
      if (earlier) return ["grow", earlier.modules !== depot.modules && `${name} to ${size}`];
      return [isExisting(view, depot) ? "keep" : "open", size ? `${name} (${size})` : name];
    });
    const closed = (plan.closed ?? []).filter((name) => !before?.closed?.includes(name));
    const phrases = ["open", "keep", "grow", "close"].flatMap((verb) => {
      const names =
        verb === "close" ? closed : changes.flatMap(([own, name]) => (own === verb && name) || []);
      return names.length > 0 ? [`${verb} ${listed(names)}`] : [];
    });
    return phrases.length > 0 ? [`In ${plan.period}, ${phrases.join("; ")}.`] : [];
  });
}

/** What the figures of a plan with periods or futures are of. */
export function scopeSentences({ plan: { subplans }, isWorst }: PlanView): string[] {
  if (subplans === undefined) return [];
  const [{ period, future }] = subplans;
  const scope = [
    ...(period === undefined ? [] : ["are summed over the periods by their weights"]),
    ...(future === undefined ? [] : [`are those of the ${isWorst ? "worst" : "mean"} future`]),
  ];
  const shown = subproblemLabel(subplans[leadingIndex(subplans)]);
  return [`Costs and measures ${listed(scope)}. Loads and service are those of ${shown}.`];
}

/** A row for each period and future. */
export function timelineTables({ plan: { subplans }, goal, units }: PlanView): TextTable[] {
  if (subplans === undefined) return [];
  const [{ period, future, measures = {} }] = subplans;
  type Column = readonly [TextTable["columns"][number], (plan: SubplanRecord) => string];
  const columns: (Column | false)[] = [
    future !== undefined && [left("future"), (plan) => plan.future!],
    future !== undefined && [right("chance"), (plan) => shareOf(plan.chance, 1)],
    period !== undefined && [left("period"), (plan) => plan.period!],
    period !== undefined && [right("weight"), (plan) => figure(plan.weight)],
    [right("depots"), (plan) => figure(plan.depots.length)],
    [right("demand"), (plan) => figure(plan.service!.demand)],
    [right("served"), ({ service }) => shareOf(service!.served, service!.demand)],
    [right(goal.name), (plan) => (plan.feasible ? goal.text(plan.cost, units) : NO_FIGURE)],
    ...Object.keys(measures)
      .filter((label) => label !== goal.name)
      .map((label): Column => [right(label), (plan) => figure(plan.measures![label])]),
    [right("mean dist"), (plan) => figure(plan.service!.mean_distance, 3)],
  ];
  const used = columns.filter((column) => column !== false);
  const title = `By ${listed([future && "future", period && "period"].filter((word) => word !== undefined))}`;
  const rows = subplans.map((plan) => used.map(([, cellOf]) => cellOf(plan)));
  return [{ title, name: "timeline", columns: used.map(([column]) => column), rows }];
}
