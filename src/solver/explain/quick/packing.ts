import { highestLoad, lowestLoad } from "../../../model/tolerance.ts";

const MOST_STEPS = 5e5;
const MOST_SEARCHED_DEMANDS = 200;

export interface Packing {
  /** Positive, largest first. */
  readonly demands: readonly number[];
  /** The most that each depot can take. */
  readonly limits: readonly number[];
  /** The least that a depot takes if it is used, as the first `needed` must be. */
  readonly minLoad: number;
  readonly needed: number;
}

/** True only with proof that the demands cannot be shared out between the depots. */
export function cannotPack(packing: Packing): boolean {
  // The tolerance is applied twice, as the scorer adds the same demands in another order.
  const limits = packing.limits.map((limit) => highestLoad(highestLoad(limit)));
  const loose = { ...packing, limits, minLoad: lowestLoad(lowestLoad(packing.minLoad)) };
  if (tooManyLargeDemands(loose)) return true;
  return packing.demands.length <= MOST_SEARCHED_DEMANDS && !mayPack(loose);
}

/** The k largest demands are each at least the k-th, and a depot holds only so many of that. */
function tooManyLargeDemands({ demands, limits }: Packing): boolean {
  const depotsWith = new Map<number, number>();
  for (const limit of limits) depotsWith.set(limit, (depotsWith.get(limit) ?? 0) + 1);
  return demands.slice(0, MOST_STEPS / depotsWith.size).some((demand, before) => {
    let room = 0;
    for (const [limit, depots] of depotsWith) room += depots * Math.floor(limit / demand);
    return room <= before;
  });
}

/** Tries every packing, and gives the benefit of the doubt once its steps run out. */
function mayPack({ demands, limits, minLoad, needed }: Packing): boolean {
  const loads = limits.map(() => 0);
  const remaining = [...demands, 0];
  for (let at = demands.length - 1; at >= 0; at--) remaining[at] += remaining[at + 1];
  const smallest = demands[demands.length - 1];
  let steps = 0;

  const place = (next: number): boolean => {
    steps += limits.length;
    if (steps > MOST_STEPS) return true;
    let lacking = 0;
    let room = 0;
    loads.forEach((load, depot) => {
      if (load > 0 || depot < needed) lacking += Math.max(0, minLoad - load);
      if (load + smallest <= limits[depot]) room += limits[depot] - load;
    });
    if (lacking > remaining[next] || room < remaining[next]) return false;
    if (next === demands.length) return true;

    const tried = new Set<string>();
    return loads.some((load, depot) => {
      const kind = `${load} ${limits[depot]} ${minLoad > 0 && depot < needed}`;
      if (load + demands[next] > limits[depot] || tried.has(kind)) return false;
      tried.add(kind);
      steps += 4;
      loads[depot] = load + demands[next];
      const packed = place(next + 1);
      loads[depot] = load;
      return packed;
    });
  };
  return place(0);
}
