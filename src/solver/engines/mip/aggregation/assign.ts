import type { Location } from "../../../../model/plan.ts";
import { Context } from "../../../formulation/context.ts";
import { Fixings, ONE, ZERO } from "../../../formulation/fixings.ts";
import { Minimum } from "../../../formulation/goals/minimum.ts";
import type { Task } from "../../../formulation/goals/task.ts";
import { locationsIn, placeKey } from "../../../formulation/network.ts";
import type { Pausable } from "../../../shared/work.ts";
import { Diver } from "../heuristics/dive.ts";
import { Layout } from "../layout/layout.ts";
import type { Aggregate } from "./aggregate.ts";

/** So many points stay free after the flows: those that another depot would serve for least more. */
const FREE_POINTS = [400, 2000];

/** Serves the real points from a layout of the aggregate, and passes the plan on. */
export function* assignPoints(task: Task, whole: Aggregate, values: Float64Array): Pausable {
  const { network, context: coarse, root } = whole;
  const ways = new Map<string, number>();
  const candidates: Location[] = [];
  coarse.programme.blocks.forEach(({ open, options }, site) => {
    if (values[open] !== 1) return;
    const { location } = network.sites[site];
    ways.set(
      placeKey(location),
      options.findIndex(({ pick }) => values[pick] === 1),
    );
    if (location.anchor?.table !== "existing") candidates.push(location);
  });
  const places = [...locationsIn(task.problem, "existing"), ...candidates];
  const prices = new Map(
    coarse.programme.rows.map(({ name }, row) => [
      name.join(),
      root.multipliers[network.groups!.length + row],
    ]),
  );

  function* search(context: Context): Pausable {
    const { programme, tools } = context;
    const fixings = Fixings.of(programme);
    programme.blocks.forEach(({ open, options }, site) => {
      const way = ways.get(placeKey(places[site]));
      const { size } =
        coarse.programme.blocks[
          network.sites.findIndex(({ location }) => placeKey(location) === placeKey(places[site]))
        ].options[way ?? 0] ?? {};
      fixings.fix(open, way === undefined ? ZERO : ONE);
      for (const option of options) if (option.size !== size) fixings.fix(option.pick, ZERO);
    });
    if (!context.propagate(fixings)) return;
    const multipliers = new Float64Array(programme.demand.length + programme.rows.length);
    multipliers.set(
      programme.rows.map(({ name }) => prices.get(name.join()) ?? 0),
      programme.demand.length,
    );
    const node = { fixings, multipliers, average: fixings.ones(), bound: root.bound };
    const layout = new Layout(node, Math.abs(root.bound) / ways.size || 1, tools.work);
    // Where a size has several pieces of a curve, the flows take the one with most room.
    layout.graph.sites.forEach(({ ways: own }, site) => layout.choose(site, own.length - 1));
    yield* layout.settlePrices();
    const { average, regrets, multipliers: duals } = layout.solution();
    const diver = new Diver(context);
    const byRegret = regrets.slice().sort();
    for (const count of FREE_POINTS) {
      const sure = fixings.copy();
      const least = byRegret[Math.min(count, byRegret.length - 1)];
      for (let pair = 0; pair < average.length; pair++) {
        if (average[pair] > 1 - 1e-9 && regrets[programme.pointOf[pair]] > least)
          sure.fix(pair, ONE);
      }
      yield diver.complete({ ...node, fixings: sure, multipliers: duals, average }, true);
      if (context.best !== null) return;
    }
  }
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
