// From a layout of the groups to a plan for the real points. At the depots' prices most points are
// sure of their depot. So flows are solved for the others only, which gives truer prices and fewer
// points in doubt, until those are few enough to settle one by one.
import { Context, type ProgrammeSearch } from "../../../formulation/context.ts";
import { Fixings, FREE, ONE, ZERO } from "../../../formulation/fixings.ts";
import { Minimum } from "../../../formulation/goals/minimum.ts";
import type { Task } from "../../../formulation/goals/task.ts";
import { pairAt } from "../../../formulation/network.ts";
import type { Programme, Solution } from "../../../formulation/programme.ts";
import { Work, type Pausable } from "../../../shared/work.ts";
import { Diver, rounded } from "../heuristics/dive.ts";
import { Layout, type Routing } from "../layout/layout.ts";
import type { Relaxed } from "../tree/node.ts";
import { reducedCost } from "../tree/site-relaxation.ts";
import type { Aggregate } from "./aggregate.ts";

/** The share of the points that is free in each pass of the flows, and the counts that may be after them. */
const IN_DOUBT = { shares: [0.15, 0.05], last: [400, 2000] };

/** Serves the real points from the layout of this solution, and passes the plan on. */
export function* assignPoints(task: Task, whole: Aggregate, { values }: Solution): Pausable {
  const { problem } = task;
  const { blocks } = whole.context.programme;
  const layout = { ...whole.root, average: values };
  const { multipliers, unitPrices } = yield* routed(
    { ...layout, fixings: rounded(layout) },
    task.tools.work,
  );
  const coarse = { values, multipliers, unitPrices };
  const sites = [...blocks.keys()].filter(
    (site) => site < problem.existing.names.length || coarse.values[blocks[site].open] === 1,
  );
  const candidates = sites
    .slice(problem.existing.names.length)
    .map((site) => whole.network.sites[site].location);
  const search: ProgrammeSearch = (context) => refine(context, whole, sites, coarse);
  const minimum = new Minimum(
    { ...task, candidates },
    { measure: whole.objective.measure },
    search,
  );
  for (const _ of minimum.run()) {
    // Finer pieces of a curve are not worth another pass over the points.
    if (minimum.plan !== null) return;
    yield;
  }
}

function* refine(
  context: Context,
  whole: Aggregate,
  sites: readonly number[],
  coarse: Routing,
): Pausable {
  const { programme, tools } = context;
  const { bound } = whole.root;
  const [first, layout] = onPoints(programme, whole, sites, coarse);
  let routing = first;
  if (!context.propagate(layout)) return;
  const withFree = (count: number): Relaxed => {
    const fixings = withSurePoints(layout, routing, count);
    tools.work.add(60 * programme.cost.length);
    return { fixings, multipliers: routing.multipliers, average: routing.values, bound };
  };
  for (const [pass, share] of IN_DOUBT.shares.entries()) {
    const node = withFree(Math.max(IN_DOUBT.last[0], share * programme.demand.length));
    if (!context.propagate(node.fixings)) return;
    // In the first pass the sure points still lie as their groups did, which would bias the rows' prices.
    routing = yield* routed(node, tools.work, pass === 0 ? 1 : undefined);
  }
  const diver = new Diver(context);
  for (const count of IN_DOUBT.last)
    if (context.best === null) yield diver.complete(withFree(count), true);
}

/** The best flows where all sites and sizes are fixed. */
function* routed(node: Relaxed, work: Work, mostRounds?: number): Pausable<Routing> {
  const layout = new Layout(node, Math.abs(node.bound) || 1, work);
  // Where a size has several pieces of a curve, the flows take the one with most room.
  layout.graph.sites.forEach(({ ways }, site) => layout.choose(site, ways.length - 1));
  yield* layout.settlePrices(mostRounds);
  return layout.routing();
}

/** The groups' flows and prices in the terms of a programme on these sites, and the layout as fixings. */
function onPoints(
  programme: Programme,
  whole: Aggregate,
  sites: readonly number[],
  coarse: Routing,
): [Routing, Fixings] {
  const { blocks, rows, demand } = whole.context.programme;
  const groupOf = new Int32Array(programme.demand.length);
  whole.network.groups!.forEach((members, group) =>
    members.forEach((point) => (groupOf[point] = group)),
  );
  const layout = Fixings.of(programme);
  const values = new Float64Array(programme.cost.length);
  programme.blocks.forEach(({ open, options, firstPair, end }, own) => {
    const block = blocks[sites[own]];
    const taken = block.options.find(({ pick }) => coarse.values[pick] === 1);
    layout.fix(open, taken ? ONE : ZERO);
    for (const { pick, size } of options) if (size !== taken?.size) layout.fix(pick, ZERO);
    for (let pair = firstPair; pair < end; pair++) {
      const at = pairAt(whole.network.sites[sites[own]], groupOf[programme.pointOf[pair]]);
      if (at >= 0) values[pair] = coarse.values[block.firstPair + at];
    }
  });
  // Rows such as those of the spacing depend on the sites, so they are matched by name.
  const prices = new Map(
    rows.map(({ name }, row) => [name.join(), coarse.multipliers[demand.length + row]]),
  );
  const multipliers = new Float64Array(groupOf.length + programme.rows.length);
  multipliers.set(
    programme.rows.map(({ name }) => prices.get(name.join()) ?? 0),
    groupOf.length,
  );
  return [
    { values, multipliers, unitPrices: sites.map((site) => coarse.unitPrices[site]) },
    layout,
  ];
}

/** Fixes each point where it is, but for the `count` that would lose least by their next best choice. */
function withSurePoints(
  layout: Fixings,
  { values, multipliers, unitPrices }: Routing,
  count: number,
): Fixings {
  const { programme, state } = layout;
  const { blocks, slacks, pointOf, demand } = programme;
  const taken = new Int32Array(demand.length).fill(-1);
  const own = new Float64Array(demand.length).fill(Infinity);
  const other = own.slice();
  const choices = (visit: (column: number, unit: number) => void): void => {
    blocks.forEach(({ firstPair, end }, site) => {
      for (let pair = firstPair; pair < end; pair++)
        if (state[pair] === FREE) visit(pair, unitPrices[site]);
    });
    for (const { column, kind } of slacks) if (kind === "unserved") visit(column, 0);
  };
  choices((column, unit) => {
    const point = pointOf[column];
    const price =
      reducedCost(programme, multipliers, column) / (demand[point] || 1) + (demand[point] && unit);
    if (values[column] > 1 - 1e-9) [taken[point], own[point]] = [column, price];
    else other[point] = Math.min(other[point], price);
  });
  const regrets = own.map((price, point) => (taken[point] < 0 ? -Infinity : other[point] - price));
  // Points that are divided, or not at their best, are free besides the count.
  const sorted = regrets.filter((regret) => regret > 0).sort();
  const least = sorted[Math.floor(count)] ?? Infinity;
  const fixings = layout.copy();
  regrets.forEach((regret, point) => regret > least && fixings.fix(taken[point], ONE));
  return fixings;
}
