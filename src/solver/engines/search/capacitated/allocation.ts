import { sumOver } from "../../../../model/summary.ts";
import type { Solution } from "../solution.ts";
import type { Facility } from "../space/facility.ts";
import type { Instance } from "../space/instance.ts";

/** A solution under change, in which a point may belong to any depot. */
export class Allocation {
  readonly facilities: Facility[] = [];
  readonly owner: Int32Array;
  readonly members: number[][] = [];
  readonly loads: number[] = [];
  /** Depots that changed since they last looked for exchanges, and since they were last centred. */
  readonly unsettled: boolean[] = [];
  readonly offCentre: boolean[] = [];
  /** Each point's place in its depot's `members`. */
  private readonly position: Int32Array;
  private readonly rows: { facility: Facility | null; prices: Float64Array }[] = [];

  constructor(
    readonly instance: Instance,
    solution: Solution,
  ) {
    this.owner = new Int32Array(instance.size);
    this.position = new Int32Array(instance.size);
    this.restore(solution);
    this.offCentre.fill(true);
    this.unsettled.fill(true);
  }

  snapshot(): Solution {
    this.instance.work.steps += 40 + this.owner.length / 8;
    return { facilities: [...this.facilities], owner: this.owner.slice() };
  }

  /** Returns to a solution that had settled. */
  restore({ facilities, owner }: Solution): void {
    while (this.facilities.length > facilities.length) this.dropLast();
    facilities.forEach((facility, depot) => {
      this.place(depot, facility);
      this.members[depot] = [];
      this.loads[depot] = 0;
    });
    for (let i = 0; i < owner.length; i++) this.attach(i, owner[i]);
    this.unsettled.fill(false);
    this.offCentre.fill(false);
    this.instance.work.steps += 2 * owner.length;
  }

  /** What each point would cost at this depot. */
  prices(depot: number): Float64Array {
    const { instance } = this;
    const row = (this.rows[depot] ??= { facility: null, prices: new Float64Array(instance.size) });
    const facility = this.facilities[depot];
    if (row.facility !== facility) {
      row.facility = facility;
      for (let i = 0; i < instance.size; i++) row.prices[i] = instance.serve(facility, i);
      instance.count(instance.size);
    }
    return row.prices;
  }

  /** The cost with the penalty for distance, and the load beyond the limits. */
  measure(): { cost: number; overload: number } {
    const { instance } = this;
    let cost = 0;
    let overload = 0;
    this.facilities.forEach((facility, depot) => {
      // Summed afresh, so that rounding errors do not pile up.
      const load = (this.loads[depot] = sumOver(this.members[depot], instance.demand));
      cost +=
        facility.setup +
        instance.operating(load) +
        sumOver(this.members[depot], this.prices(depot));
      overload += instance.loadViolation(facility, load);
    });
    instance.work.steps += instance.size;
    return { cost, overload };
  }

  /** The change in a depot's operating cost and penalty if its load changes by `amount`. */
  loadChange(depot: number, amount: number): number {
    const facility = this.facilities[depot];
    const load = this.loads[depot];
    return this.instance.loadCost(facility, load + amount) - this.instance.loadCost(facility, load);
  }

  shift(i: number, depot: number): void {
    this.detach(i);
    this.attach(i, depot);
  }

  detach(i: number): void {
    const depot = this.owner[i];
    const members = this.members[depot];
    const last = members.pop()!;
    if (last !== i) {
      members[this.position[i]] = last;
      this.position[last] = this.position[i];
    }
    this.loads[depot] = members.length === 0 ? 0 : this.loads[depot] - this.instance.demand[i];
    this.unsettled[depot] = this.offCentre[depot] = true;
  }

  attach(i: number, depot: number): void {
    this.owner[i] = depot;
    this.position[i] = this.members[depot].push(i) - 1;
    this.loads[depot] += this.instance.demand[i];
    this.unsettled[depot] = this.offCentre[depot] = true;
  }

  /** Opens a depot if `depot` is the next number. */
  place(depot: number, facility: Facility): void {
    this.facilities[depot] = facility;
    this.members[depot] ??= [];
    this.loads[depot] ??= 0;
    this.unsettled[depot] = this.offCentre[depot] = true;
  }

  /** Gives the closed depot's points, detached. The last depot takes its number. */
  close(depot: number): number[] {
    const orphans = this.members[depot];
    const last = this.facilities.length - 1;
    for (const i of this.members[last]) this.owner[i] = depot;
    this.members[depot] = this.members[last];
    this.loads[depot] = this.loads[last];
    this.place(depot, this.facilities[last]);
    this.dropLast();
    return orphans;
  }

  private dropLast(): void {
    for (const column of [
      this.facilities,
      this.members,
      this.loads,
      this.unsettled,
      this.offCentre,
    ]) {
      column.pop();
    }
  }
}
