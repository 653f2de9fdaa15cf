// Small random problems with tours, as scenarios, and their optima by trying everything. It shares
// no code with the scorer or the solver.
import { Random } from "../../src/model/random.ts";

export function drawCase(seed, mostPoints = 7) {
  const random = new Random(seed);
  const [below, chance] = [(count) => random.below(count), (share) => random.uniform() < share];
  const maybe = (share, make) => (chance(share) ? make() : undefined);
  const many = (count, make) => Array.from({ length: count }, (_, at) => make(at));
  const spot = (name) => ({ name, x: below(20), y: below(20) });
  const isTimed = chance(0.5);

  const points = many(1 + below(mostPoints), (at) => {
    const earliest = isTimed ? maybe(0.5, () => 10 + below(60)) : undefined;
    const width = chance(0.3) ? 0 : below(50);
    return {
      ...spot(`p${at}`),
      demand: chance(0.2) ? 0 : 1 + below(5),
      stop: maybe(0.3, () => below(6)),
      earliest,
      latest: isTimed ? maybe(0.6, () => (earliest ?? 30) + width) : undefined,
    };
  });
  const depot = (name) => ({
    ...spot(name),
    setup: below(30),
    max_load: maybe(0.25, () => 6 + below(15)),
    min_load: maybe(0.1, () => below(5)),
    handling: maybe(0.3, () => below(3)),
  });
  const existing = many(below(3), (at) => ({
    ...depot(`e${at}`),
    closing: maybe(0.6, () => below(20) - 8),
  }));
  const sites = many(existing.length > 0 ? below(3) : 1 + below(3), (at) => depot(`s${at}`));
  const [places, nodes] = [
    [...existing, ...sites],
    [...existing, ...sites, ...points],
  ];
  const vehicles = many(1 + below(2), (at) => ({
    name: `v${at}`,
    max_load: maybe(0.8, () => 4 + below(10)),
    setup: below(15),
    per_distance: [1, 1, 0.5, 2, 0][below(5)],
    count: maybe(0.4, () => 1 + below(3)),
    pace: [1, 0.5, 1.5][below(3)],
    stop: below(3),
    max_duration: maybe(0.4, () => 30 + below(60)),
    earliest: maybe(0.4, () => below(10)),
    latest: maybe(0.3, () => 80 + below(60)),
  }));

  // A table is one-way, has gaps, and keeps to no triangle inequality.
  const gaps = chance(0.5) ? 0.25 : 0;
  const table = maybe(0.6, () =>
    nodes.map(() => nodes.map(() => (chance(gaps) ? Infinity : below(25)))),
  );
  const times = table && maybe(0.4, () => nodes.map(() => nodes.map(() => below(20))));
  const staying = existing.filter(({ closing }) => closing === undefined).length;
  const some = () => places[below(places.length)].name;
  return {
    points,
    existing,
    sites,
    places,
    nodes,
    vehicles,
    table,
    times,
    rounding: table ? "none" : ["none", "ceil", "floor", "nearest"][below(4)],
    max: maybe(0.4, () => Math.max(1, staying) + below(2)),
    maxDistance: maybe(0.15, () => 12 + below(12)),
    unserved: maybe(0.25, () => below(15)),
    quadratic: chance(0.2) ? [0.25, -0.05][below(2)] : 0,
    budget: maybe(0.15, () => 20 + below(50)),
    spacing: maybe(0.1, () => below(12)),
    sizes:
      sites.length > 0
        ? maybe(0.2, () =>
            many(2, (at) => ({
              name: `z${at}`,
              max_load: 6 + 12 * at,
              setup: below(10) + 8 * at,
              handling: below(3),
            })),
          )
        : undefined,
    source: table ? undefined : maybe(0.2, () => ({ ...spot("plant"), price: below(3) })),
    pin: maybe(0.15, () => [points[below(points.length)].name, some()]),
    tie: places.length > 1 ? maybe(0.15, () => [places[0].name, places.at(-1).name]) : undefined,
    group: places.length > 1 ? maybe(0.15, () => [places[0].name, places[1].name]) : undefined,
    heavyNeedsEast: chance(0.1),
    stock: maybe(0.15, () => 1 + below(6)),
    mostStaff: maybe(0.15, () => 6 + below(12)),
    transportWeight: chance(0.2) ? 2 : 1,
  };
}

export function scenarioText(drawn) {
  const rows = (block, items, extra = {}) => {
    if (!items?.length) return "";
    const keys = Object.keys(items[0]);
    const lines = items.map((item) =>
      [...keys.map((key) => item[key] ?? "-"), ...Object.values(extra).map((of) => of(item))].join(
        " ",
      ),
    );
    return `${block} {\n${[...keys, ...Object.keys(extra)].join(" ")}\n${lines.join("\n")}\n}`;
  };
  const given = (value, text) => (value === undefined || value === false ? "" : text);
  const east = drawn.heavyNeedsEast ? { east: ({ x }) => Number(x >= 8) } : {};
  const { table, times, nodes, pin, tie, group } = drawn;
  const text = [
    rows(
      "points",
      drawn.points,
      drawn.heavyNeedsEast ? { heavy: ({ demand }) => Number(demand > 3) } : {},
    ),
    rows("sites", drawn.sites, east),
    rows("existing", drawn.existing, east),
    rows("vehicles", drawn.vehicles),
    rows("sizes", drawn.sizes),
    rows("sources", drawn.source && [drawn.source]),
    table
      ? `distances { file = "legs.csv", symmetric = false${times ? ', columns.time = "time"' : ""} }`
      : `map { distance = euclidean, rounding = ${drawn.rounding} }`,
    given(table && drawn.spacing, "map.distance = euclidean"),
    `costs.operating.quadratic = ${drawn.quadratic}`,
    `weights.transport = ${drawn.transportWeight}`,
    given(drawn.max, `depots.max = ${drawn.max}`),
    given(drawn.maxDistance, `depots.max_distance = ${drawn.maxDistance}`),
    given(drawn.unserved, `costs.unserved = ${drawn.unserved}`),
    given(drawn.budget, `depots.budget = ${drawn.budget}`),
    given(drawn.spacing, `depots.min_spacing = ${drawn.spacing}`),
    given(pin, `pin "held" { points = ${pin?.[0]}, sites = ${pin?.[1]} }`),
    given(tie, `tie "both" { if = ${tie?.[0]}, then = ${tie?.[1]} }`),
    given(group, `group "either" { sites = [${group}], max = 1 }`),
    given(drawn.heavyNeedsEast, 'require "ramp" { if = point.heavy == 1, then = depot.east == 1 }'),
    given(drawn.stock, `cost "stock" { per_depot = ${drawn.stock} * sqrt(load) }`),
    given(
      drawn.mostStaff,
      `measure "staff" { per_depot = 2 + ceil(load / 3), max = ${drawn.mostStaff} }`,
    ),
  ].join("\n");
  const legs = nodes.flatMap((from, i) =>
    nodes.flatMap((to, j) =>
      table && i !== j && table[i][j] < Infinity
        ? [[from.name, to.name, table[i][j], ...(times ? [times[i][j]] : [])].join()]
        : [],
    ),
  );
  return {
    text,
    data: { "legs.csv": `from,to,distance${times ? ",time" : ""}\n${legs.join("\n")}\n` },
  };
}

const ROUND = { none: (value) => value, ceil: Math.ceil, floor: Math.floor, nearest: Math.round };
const sum = (items, of) => items.reduce((total, item) => total + of(item), 0);
const SLACK = 1e-9;

/** Infinity if there is no plan. */
export function exhaustiveOptimum(drawn) {
  const { points, places, nodes, vehicles, table, times } = drawn;
  const crow = (a, b) => ROUND[drawn.rounding](Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2));
  const length = (a, b) => (table ? table[nodes.indexOf(a)][nodes.indexOf(b)] : crow(a, b));
  const time = (a, b, { pace }) =>
    times ? times[nodes.indexOf(a)][nodes.indexOf(b)] : pace * length(a, b);
  const members = (set) => points.filter((_, at) => set & (1 << at));
  const all = (1 << points.length) - 1;

  /** The best start is the vehicle's earliest, or brings some visit or the return to its limit. */
  const isInTime = (home, order, vehicle) => {
    const drive = (start) => {
      let [clock, at] = [start, home];
      for (const point of order) {
        clock = Math.max(clock + time(at, point, vehicle), point.earliest ?? -Infinity);
        if (clock > (point.latest ?? Infinity) + SLACK) return false;
        [clock, at] = [clock + (point.stop ?? vehicle.stop), point];
      }
      clock += time(at, home, vehicle);
      return (
        clock <= (vehicle.latest ?? Infinity) + SLACK &&
        clock - start <= (vehicle.max_duration ?? Infinity) + SLACK
      );
    };
    const starts = [1000];
    let [busy, at] = [0, home];
    for (const point of [...order, home]) {
      busy += time(at, point, vehicle);
      starts.push((point === home ? vehicle : point).latest - busy);
      [busy, at] = [busy + (point.stop ?? vehicle.stop), point];
    }
    return starts.some((start) => start >= (vehicle.earliest ?? -Infinity) - SLACK && drive(start));
  };

  const toursFrom = (home) => {
    const single = vehicles.map((vehicle) => {
      const least = Array(all + 1).fill(Infinity);
      const extend = (set, order, driven) => {
        if (
          driven === Infinity ||
          sum(order, ({ demand }) => demand) > (vehicle.max_load ?? Infinity)
        )
          return;
        const whole = order.length > 0 ? driven + length(order.at(-1), home) : Infinity;
        const cost = vehicle.setup + drawn.transportWeight * vehicle.per_distance * whole;
        if (whole < Infinity && cost < least[set] && isInTime(home, order, vehicle))
          least[set] = cost;
        points.forEach(
          (point, at) =>
            set & (1 << at) ||
            extend(
              set | (1 << at),
              [...order, point],
              driven + length(order.at(-1) ?? home, point),
            ),
        );
      };
      extend(0, [], 0);
      return least;
    });
    const cover = (set, spare) => {
      let least = set === 0 ? 0 : Infinity;
      for (let part = set; part > 0; part = (part - 1) & set) {
        if (!(part & set & -set)) continue;
        spare.forEach((count, kind) => {
          if (count > 0 && single[kind][part] < least)
            least = Math.min(
              least,
              single[kind][part] + cover(set ^ part, spare.with(kind, count - 1)),
            );
        });
      }
      return least;
    };
    const mayServe = (point) =>
      (drawn.maxDistance === undefined || length(home, point) <= drawn.maxDistance) &&
      (drawn.pin?.[0] !== point.name || drawn.pin[1] === home.name) &&
      !(drawn.heavyNeedsEast && point.demand > 3 && home.x < 8);
    return Array.from({ length: all + 1 }, (_, set) =>
      members(set).every(mayServe)
        ? cover(
            set,
            vehicles.map(({ count }) => count ?? Infinity),
          )
        : Infinity,
    );
  };
  const tours = places.map(toursFrom);
  const loads = tours[0].map((_, set) => sum(members(set), ({ demand }) => demand));

  const keepsRules = (open, setup, staff) => {
    const isOpen = (name) => open.some((place) => place.name === name);
    const isNew = (place) => drawn.sites.includes(place);
    return (
      open.length >= 1 &&
      open.length <= (drawn.max ?? Infinity) &&
      setup <= (drawn.budget ?? Infinity) &&
      staff <= (drawn.mostStaff ?? Infinity) &&
      !(drawn.tie && isOpen(drawn.tie[0]) && !isOpen(drawn.tie[1])) &&
      !drawn.group?.every(isOpen) &&
      open.every((a) =>
        open.every((b) => a === b || !(isNew(a) || isNew(b)) || crow(a, b) >= (drawn.spacing ?? 0)),
      )
    );
  };
  let best = Infinity;
  const decide = (at, left, open, cost, setup, staff) => {
    if (at === places.length) {
      const total = cost + setup + (left === 0 ? 0 : (drawn.unserved ?? NaN) * loads[left]);
      if (total < best && keepsRules(open, setup, staff)) best = total;
      return;
    }
    const place = places[at];
    const isNew = drawn.sites.includes(place);
    if (isNew || place.closing !== undefined)
      decide(at + 1, left, open, cost, setup + (place.closing ?? 0), staff);
    for (const size of (isNew && drawn.sizes) || [{ setup: 0, handling: 0 }]) {
      for (let set = 0; set <= all; set++) {
        const load = loads[set];
        if ((set & left) !== set || tours[at][set] === Infinity) continue;
        if (
          load < (place.min_load ?? 0) ||
          load > Math.min(place.max_load ?? Infinity, size.max_load ?? Infinity)
        )
          continue;
        const unit =
          (place.handling ?? 0) +
          size.handling +
          (drawn.source ? drawn.source.price + crow(place, drawn.source) : 0);
        const own =
          tours[at][set] +
          unit * load +
          drawn.quadratic * load ** 2 +
          (drawn.stock ?? 0) * Math.sqrt(load);
        decide(
          at + 1,
          left ^ set,
          [...open, place],
          cost + own,
          setup + place.setup + size.setup,
          staff + 2 + Math.ceil(load / 3),
        );
      }
    }
  };
  decide(0, all, [], 0, 0, 0);
  return best;
}
