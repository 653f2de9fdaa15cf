import { NO_SITE, type Facility } from "./space/facility.ts";
import type { Allowance } from "./space/instance.ts";
import { isBetter, total, type ScoredSolution, type Score } from "./solution.ts";

/** What changes if a district of the first solution is served as in the second. */
interface District {
  readonly id: number;
  cost: number;
  violation: number;
  depots: number;
}

/** A set of districts, as a list. */
interface Choice extends Score {
  readonly district?: number;
  readonly rest?: Choice;
}

const MOST_COUNT_CHANGE = 24;

/**
 * The best mix of two solutions. Depots that share a point or a site form a district, which either
 * solution can serve without touching the others. So improvements made apart from each other add up.
 */
export function crossover(
  a: ScoredSolution,
  b: ScoredSolution,
  allowance: Allowance,
): ScoredSolution {
  if (isBetter(b, a)) [a, b] = [b, a];
  const districtOf = findDistricts(a, b);
  const districts = new Map<number, District>();
  districtOf.forEach((id, node) => {
    const [side, depot, sign] =
      node < a.facilities.length ? [a, node, -1] : [b, node - a.facilities.length, 1];
    const district = districts.get(id) ?? { id, cost: 0, violation: 0, depots: 0 };
    district.cost += sign * side.costs[depot];
    district.violation += sign * side.violations[depot];
    district.depots += sign;
    districts.set(id, district);
  });
  const fromB = bestChoice([...districts.values()], a, allowance);
  if (fromB.size === 0) return a;
  const child = mix(a, b, (node) => fromB.has(districtOf[node]));
  return isBetter(child, a) ? child : a;
}

/** For the depots of `a` and then those of `b`. */
function findDistricts(a: ScoredSolution, b: ScoredSolution): number[] {
  const facilities = [...a.facilities, ...b.facilities];
  const parent = [...facilities.keys()];
  const root = (node: number): number => {
    while (parent[node] !== node) node = parent[node] = parent[parent[node]];
    return node;
  };
  const join = (one: number, other: number): void => void (parent[root(one)] = root(other));
  for (let i = 0; i < a.owner.length; i++) join(a.owner[i], a.facilities.length + b.owner[i]);
  const holders = new Map<number, number>();
  facilities.forEach(({ site }, node) => {
    if (site === NO_SITE) return;
    join(node, holders.get(site) ?? node);
    holders.set(site, node);
  });
  return parent.map((_, node) => root(node));
}

/** A knapsack over the number of depots. */
function bestChoice(
  districts: District[],
  base: ScoredSolution,
  allowance: Allowance,
): Set<number> {
  const count = base.facilities.length;
  let choices = new Map<number, Choice>([[count, { cost: base.cost, violation: base.violation }]]);
  for (const { id, cost, violation, depots } of districts) {
    if (depots === 0 && (violation || cost) >= 0) continue;
    const extended = new Map(choices);
    for (const [before, rest] of choices) {
      const after = before + depots;
      if (Math.abs(after - count) > MOST_COUNT_CHANGE) continue;
      const choice = {
        cost: rest.cost + cost,
        violation: Math.max(0, rest.violation + violation),
        district: id,
        rest,
      };
      const rival = extended.get(after);
      if (rival === undefined || isBetter(choice, rival)) extended.set(after, choice);
    }
    choices = extended;
  }
  let best = choices.get(count)!;
  for (const [depots, choice] of choices) {
    const allowed = depots >= allowance.minDepots && depots <= allowance.maxDepots;
    if (allowed && isBetter(choice, best)) best = choice;
  }
  const chosen = new Set<number>();
  for (let link = best; link.rest; link = link.rest) chosen.add(link.district!);
  return chosen;
}

function mix(
  a: ScoredSolution,
  b: ScoredSolution,
  isFromB: (node: number) => boolean,
): ScoredSolution {
  const facilities: Facility[] = [];
  const costList: number[] = [];
  const violationList: number[] = [];
  const keep = (side: ScoredSolution, depot: number): number => {
    costList.push(side.costs[depot]);
    violationList.push(side.violations[depot]);
    return facilities.push(side.facilities[depot]) - 1;
  };
  const slotsOfA = a.facilities.map((_, depot) => (isFromB(depot) ? -1 : keep(a, depot)));
  const slotsOfB = b.facilities.map((_, depot) =>
    isFromB(a.facilities.length + depot) ? keep(b, depot) : -1,
  );
  const owner = a.owner.map((depot, i) => Math.max(slotsOfA[depot], slotsOfB[b.owner[i]]));
  const costs = Float64Array.from(costList);
  const violations = Float64Array.from(violationList);
  return { facilities, owner, costs, violations, cost: total(costs), violation: total(violations) };
}
