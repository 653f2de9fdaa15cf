// A memetic algorithm for `encoding = tes` and depots on sites or points. A member is a set of
// sites. Each child is improved by Maranzana's location and allocation, and rivals meet by Deb's
// rule: the smaller violation wins, then the lower cost. No penalty plays a part.

/** @type {import("clap-lang").Optimizer<{ population: number, rounds: number }>} */
export default function search({
  dimensions,
  settings,
  random,
  problem,
  layout,
  distances,
  inspect,
}) {
  const { points, sites, map } = problem;
  if (!layout.capacity || !sites || problem.existing.length > 0)
    throw new Error("this needs encoding = tes, depots on sites or points, and no existing ones");
  const below = (count) => Math.floor(random() * count);
  const least = (items, valueOf) => items.reduce((a, b) => (valueOf(b) < valueOf(a) ? b : a));
  const byRule = (a, b) => a.violation - b.violation || a.cost - b.cost;
  const share = (value, [min, max]) => (max > min ? (value - min) / (max - min) : 0);
  const trips = sites.map((_, site) => distances({ site }));
  const heaviestFirst = [...points.keys()].sort((a, b) => points[b].demand - points[a].demand);
  const slots = [...layout.x.keys()];
  const genes = new Float64Array(dimensions);

  /** Gives each point the nearest depot that has room, which repairs most overloads. */
  function allocate(open) {
    const room = open.map((site) => sites[site].max_load ?? Infinity);
    for (const point of heaviestFirst) {
      const fitting = slots.filter((slot) => room[slot] >= points[point].demand);
      const slot = least(fitting.length > 0 ? fitting : slots, (each) => trips[open[each]][point]);
      room[slot] -= points[point].demand;
      genes[layout.points + point] = (slot + 0.5) / slots.length;
    }
    for (const slot of slots) {
      genes[layout.x[slot]] = share(sites[open[slot]].x, map.x);
      genes[layout.y[slot]] = share(sites[open[slot]].y, map.y);
      genes[layout.capacity[slot]] = 1;
    }
    return inspect(genes);
  }

  /** Moves each depot to the site that is nearest to its own points, for as long as that helps. */
  function improve(open) {
    let plan = allocate(open);
    for (let round = 0; round < settings.rounds; round++) {
      const moved = plan.depots.map(({ site, points: own }) => {
        const totals = trips.map((row) =>
          own.reduce((sum, p) => sum + row[p] * points[p].demand, 0),
        );
        return own.length > 0 ? totals.indexOf(Math.min(...totals)) : site;
      });
      const next = allocate(moved);
      if (byRule(next, plan) >= 0) break;
      plan = next;
    }
    return plan;
  }

  const members = Array.from({ length: settings.population }, () =>
    improve(slots.map(() => below(sites.length))),
  );
  for (;;) {
    const parents = [0, 1].map(() => members[below(members.length)]);
    const open = slots.map((slot) => parents[below(2)].depots[slot].site);
    open[below(open.length)] = below(sites.length);
    const child = improve(open);
    members.sort(byRule);
    const isNew = members.every((member) => byRule(member, child) !== 0);
    if (isNew && byRule(child, members.at(-1)) < 0) members[members.length - 1] = child;
  }
}
