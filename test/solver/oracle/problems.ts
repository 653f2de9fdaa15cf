// Tiny problems that mix every setting. Small whole numbers make ties; the rest are for tolerances.
import type { Problem } from "../../../src/model/problem.ts";
import { Random } from "../../../src/model/random.ts";
import { gridOf, problemOf, sitesOf } from "../../support/problems.ts";

const PRICES = [0.001, 0.01, 1, 1, 1, 1000, 1e6, 1e9];
const DEMANDS = [
  [1],
  [0, 1, 2, 3, 4, 5],
  [0, 0.1, 0.2, 0.3, 0.7, 1.5],
  [0.001, 0.25, 1, 3, 1000],
  [1200, 3400, 5000, 77_777],
];

export function randomProblem(seed: number, anywhere = false): Problem {
  const random = new Random(seed);
  const upTo = (least, most) => least + random.below(most - least + 1);
  const pick = (values) => values[random.below(values.length)];
  const list = (length, make) => Array.from({ length }, (_, index) => make(index));
  const column = (length, make) => Float64Array.from(list(length, make));
  const short = (value) => Number(value.toFixed(3));
  // Few settings at once reach the special engines, and many at once reach their interplay.
  const richness = pick([0.15, 0.3, 0.3, 0.6, 1, 1, 1.6]);
  const maybe = (chance, make, otherwise = undefined) =>
    random.uniform() < chance * richness ? make() : otherwise;
  const some = (values) => {
    const chosen = values.filter(() => random.below(2) === 0);
    return chosen.length > 0 ? chosen : [pick(values)];
  };
  const [unit, isMixed] = [pick(PRICES), random.below(4) === 0];
  const price = (least = 0, most = 6) => short(upTo(least, most) * (isMixed ? pick(PRICES) : unit));

  const placement = anywhere ? "anywhere" : pick(["sites", "sites", "sites", "points"]);
  const demands = pick(DEMANDS);
  const rows = list(upTo(1, placement === "sites" ? 5 : 4), () => [
    upTo(0, 6),
    upTo(0, 6),
    pick(demands),
  ]);
  if (rows.every(([, , demand]) => demand === 0)) rows[0][2] = 1;
  const total = rows.reduce((sum, [, , demand]) => sum + demand, 0);
  // Some limits are met exactly by a set of the points.
  const load = (shares) =>
    short(
      random.below(3) === 0
        ? some(rows).reduce((sum, row) => sum + row[2], 0)
        : total * pick(shares),
    ) || 1;
  const [most, least] = [() => load([0.3, 0.5, 0.6, 0.8, 1]), () => short(load([0.2, 0.4]) / 2)];
  const placesOf = (count, prefix) => {
    const hasLimits = maybe(0.3, () => true);
    const place = () => [
      upTo(0, 6),
      upTo(0, 6),
      pick([NaN, price(), price(), price(-1)]),
      hasLimits ? pick([NaN, most(), most()]) : NaN,
    ];
    const optional = (chance, make) =>
      count > 0 ? maybe(chance, () => column(count, () => pick([NaN, make(), make()]))) : undefined;
    return {
      ...sitesOf(list(count, place), prefix),
      minLoad: optional(0.1, least),
      handling: optional(0.25, () => price(0, 3)),
      closing: prefix === "e" ? optional(0.7, () => price(-3, 3)) : undefined,
    };
  };
  const sites = placesOf(placement === "sites" ? upTo(1, 4) : 0, "s");
  const existing = placesOf(
    maybe(0.3, () => upTo(1, 2), 0),
    "e",
  );
  const candidates = placement === "sites" ? sites.names.length : rows.length;
  const anchors = [
    ...list(existing.names.length, (index) => ({ table: "existing", index })),
    ...list(anywhere ? 0 : candidates, (index) => ({ table: placement, index })),
  ];
  const rules = (make) =>
    anchors.length > 0
      ? maybe(0.15, () => list(upTo(1, 2), (at) => ({ label: `rule ${at}`, ...make() })))
      : undefined;

  const tableOf = (count, make) => ({
    fromExisting: column(existing.names.length * count, make),
    fromCandidates: column(candidates * count, make),
  });
  const gaps = pick([0, 0, 0.2]);
  const distance = () => (random.uniform() < gaps ? Infinity : upTo(0, 16) / 2);
  const costsLike = ({ fromExisting, fromCandidates }) => {
    const priced = (values) => values.map((value) => (value === Infinity ? value : price()));
    return { fromExisting: priced(fromExisting), fromCandidates: priced(fromCandidates) };
  };
  const distances = anywhere ? null : maybe(0.35, () => tableOf(rows.length, distance), null);
  // A point always reaches a depot that stands on it.
  for (let own = 0; placement === "points" && distances && own < rows.length; own++) {
    const at = own * (rows.length + 1);
    if (distances.fromCandidates[at] === Infinity) distances.fromCandidates[at] = 0;
  }
  const pairCosts = distances ? maybe(0.4, () => costsLike(distances)) : undefined;
  const sources = maybe(0.25, () => {
    const count = upTo(1, 2);
    const { names, x, y } = sitesOf(
      list(count, () => [upTo(0, 6), upTo(0, 6)]),
      "f",
    );
    const own = distances ? tableOf(count, distance) : undefined;
    const supply = column(count, () => pick([Infinity, most()]));
    return {
      names,
      x,
      y,
      supply,
      price: column(count, () => price()),
      distances: own,
      pairCosts: pairCosts && costsLike(own),
    };
  });
  const sizes = maybe(0.25, () => {
    const count = upTo(1, 3);
    return {
      names: list(count, (at) => `size${at}`),
      maxLoad: column(count, () => pick([Infinity, most(), most(), most()])),
      setup: column(count, () => price()),
      handling: column(count, () => price(0, 2)),
      place: list(count, (at) => (at === 2 && anchors.length > 0 ? pick(anchors) : null)),
    };
  });

  const minimize = pick([
    undefined,
    undefined,
    undefined,
    "uncovered",
    "longest_distance",
    "depots",
  ]);
  const share = maybe(0.2, () => pick([0.25, 0.5, 0.77, 1]));
  const within = minimize === "uncovered" || share !== undefined ? upTo(0, 10) / 2 : undefined;
  const maxMeanDistance = maybe(0.15, () => upTo(1, 10) / 2);
  const all = candidates + existing.names.length;
  const unlimited = maybe(0.3, () => true);
  const staying = existing.names.filter((_, at) => Number.isNaN(existing.closing?.[at] ?? NaN));
  const max = unlimited ? all : upTo(Math.max(1, staying.length), all);
  const curve = () =>
    pick([
      [0, 1, 0],
      [1, 0, 0],
      [0, -0.4, 1],
      [1, -1.2, 1],
      // These fall as capacity grows, so a depot gains by room to spare.
      [0, -2, 1],
      [0, 0, -0.5],
      [2, -3, 0.5],
    ]);
  const [cubic, quadratic, linear] = maybe(0.2, curve, [0, 0, maybe(0.2, () => 1, 0)]);
  const size = price(1, 9);
  const weight = () => maybe(0.25, () => pick([0, 0.5, 2, 0.001, 1000]), 1);
  return problemOf(rows, {
    minimize,
    map: {
      distance: pick(["manhattan", "manhattan", "euclidean"]),
      grid: gridOf([[pick([0, price()])]]),
    },
    sites,
    existing,
    distances,
    pairCosts,
    sources,
    sizes,
    service:
      within !== undefined || maxMeanDistance ? { within, share, maxMeanDistance } : undefined,
    groups: rules(() => {
      const members = some(anchors);
      const min = upTo(0, Math.min(2, members.length));
      return { sites: members, min, max: upTo(min, members.length) };
    }),
    ties: rules(() => ({ ifAny: some(anchors), thenAll: some(anchors) })),
    pins: rules(() => ({ points: some([...rows.keys()]), sites: some(anchors) })),
    depots: {
      placement,
      min: pick([1, 1, upTo(1, max), unlimited ? 1 : max]),
      max,
      unlimited,
      split: maybe(0.4, () => true),
      minLoad: maybe(0.12, least, 0),
      maxLoad: maybe(0.3, most, Infinity),
      maxDistance: maybe(0.2, () => upTo(2, 8), Infinity),
      budget: maybe(0.2, () => price(0, 14)),
      minSpacing: maybe(0.15, () => upTo(1, 5)),
    },
    costs: {
      transport: pick(["per_point", "per_demand"]),
      operating: {
        cubic: (size * cubic) / total ** 3,
        quadratic: (size * quadratic) / total ** 2,
        linear: (size * linear) / total,
      },
      unserved:
        minimize === undefined || minimize === "uncovered"
          ? maybe(0.25, () => price(0, 9))
          : undefined,
      inbound: sources && pick([undefined, 0, 0.3]),
    },
    weights: {
      transport: weight() * pick([1, unit]),
      setup: weight(),
      operating: weight(),
      ...(sources && { inbound: weight() }),
    },
  });
}
