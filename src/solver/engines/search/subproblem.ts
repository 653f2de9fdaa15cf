import type { Random } from "../../../model/random.ts";
import { pickCustomers } from "./space/customers.ts";
import { Instance } from "./space/instance.ts";
import { NO_SITE, type Facility } from "./space/facility.ts";
import { weightedIndex } from "../../shared/chance.ts";
import { scored, type Solution, type ScoredSolution } from "./solution.ts";

/** Some depots of a solution with their points, as a problem of its own (Taillard's POPMUSIC). */
export class Subproblem {
  readonly instance: Instance;
  readonly solution: ScoredSolution;
  private readonly outside: readonly number[];
  private readonly rows: number[] = [];

  constructor(
    instance: Instance,
    private readonly whole: Solution,
    depots: readonly number[],
  ) {
    const slots = new Int32Array(whole.facilities.length).fill(-1);
    depots.forEach((depot, slot) => (slots[depot] = slot));
    this.outside = [...slots.keys()].filter((depot) => slots[depot] < 0);
    for (let i = 0; i < instance.size; i++) if (slots[whole.owner[i]] >= 0) this.rows.push(i);
    instance.work.steps += instance.size / 2 + 10 * (this.rows.length + slots.length) + 2000;

    const { minDepots, maxDepots } = instance.allowance;
    const taken = new Set(this.outside.map((depot) => whole.facilities[depot].site));
    taken.delete(NO_SITE);
    const allowance = {
      minDepots: Math.max(1, minDepots - this.outside.length),
      maxDepots: Math.min(maxDepots - this.outside.length, 2 * depots.length + 8),
      taken: { has: (site: number) => taken.has(site) || instance.allowance.taken.has(site) },
    };
    const customers = pickCustomers(instance, this.rows);
    this.instance = new Instance(instance.space, customers, allowance, instance.work);
    this.solution = scored(this.instance, {
      facilities: depots.map((depot) => whole.facilities[depot]),
      owner: new Int32Array(this.rows.map((i) => slots[whole.owner[i]])),
    });
  }

  /** Those of another solution's facilities that lie in this subproblem's area and are free to use. */
  facilitiesWithin(others: readonly Facility[]): Facility[] {
    const { instance, solution, whole } = this;
    instance.count(others.length * (solution.facilities.length + 20));
    return others.filter((facility) => {
      if (instance.space.isExisting(facility) || instance.allowance.taken.has(facility.site))
        return false;
      const nearest = solution.facilities.reduce(
        (least, own) => Math.min(least, apart(own, facility)),
        Infinity,
      );
      return this.outside.every((depot) => apart(whole.facilities[depot], facility) >= nearest);
    });

    function apart(a: Facility, b: Facility): number {
      return instance.gap(a, b) || instance.planeLength(a.x - b.x, a.y - b.y);
    }
  }

  /** The whole solution, with this subproblem laid out anew. */
  replacedBy({ facilities, owner }: Solution): Solution {
    const slots = new Int32Array(this.whole.facilities.length);
    this.outside.forEach((depot, k) => (slots[depot] = facilities.length + k));
    const merged = this.whole.owner.map((depot) => slots[depot]);
    this.rows.forEach((i, k) => (merged[i] = owner[k]));
    return {
      facilities: [...facilities, ...this.outside.map((depot) => this.whole.facilities[depot])],
      owner: merged,
    };
  }
}

/**
 * The depots around a random point, or one at violation. Some subproblems have two patches far apart, so that
 * a depot can move from where it is needed least to where it is needed more.
 */
export function chooseDepots(
  instance: Instance,
  { facilities, owner, violations, violation }: ScoredSolution,
  count: number,
  random: Random,
): number[] {
  const depots = [...facilities.keys()];
  if (count >= facilities.length) return depots;
  const chosen = new Set<number>();
  const addPatch = (seed: number, total: number): void => {
    chosen.add(seed);
    const own = pointOf(seed);
    const away = facilities.map((facility) => instance.distance(facility, own));
    for (const depot of depots.sort((a, b) => away[a] - away[b] || a - b)) {
      if (chosen.size < total) chosen.add(depot);
    }
    instance.work.steps += 30 * facilities.length + instance.size / 8;
  };
  const pointOf = (depot: number): number => {
    const start = random.below(owner.length);
    const later = owner.indexOf(depot, start);
    const found = later >= 0 ? later : owner.indexOf(depot);
    return found >= 0 ? found : start;
  };
  const twoPatches = count >= 6 && random.below(3) === 0;
  const seed = violation > 0 ? weightedIndex(violations, random) : random.below(facilities.length);
  addPatch(seed, twoPatches ? count >> 1 : count);
  if (twoPatches) addPatch(random.below(facilities.length), count);
  return [...chosen];
}
