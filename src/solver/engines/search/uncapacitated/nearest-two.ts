import type { Instance } from "../space/instance.ts";
import type { Facility } from "../space/facility.ts";

const NONE = -1;

/**
 * Depots that serve the points nearest to them. With each point's second nearest at hand, one pass
 * over the points near a new facility prices its swap with every depot (Whitaker 1983).
 */
export class NearestTwo {
  readonly facilities: Facility[];
  readonly owner: Int32Array;
  readonly members: number[][];
  /** What the last `survey` found: the change in cost from opening its facility, */
  openingChange = 0;
  /** the depot that is then best closed, and the further change from that. */
  bestToClose = NONE;
  closingChange = 0;
  private readonly runnerUp: Int32Array;
  private readonly first: Float64Array;
  private readonly second: Float64Array;
  private readonly firstPrice: Float64Array;
  private readonly secondPrice: Float64Array;
  /** For each depot: what its points would pay more without it, */
  private readonly loss: number[];
  /** and the distance from it beyond which a facility is nearest or second nearest to none of them. */
  private readonly horizon: number[];

  constructor(
    private readonly instance: Instance,
    facilities: readonly Facility[],
  ) {
    const { size } = instance;
    this.facilities = [...facilities];
    this.owner = new Int32Array(size);
    this.runnerUp = new Int32Array(size);
    this.first = new Float64Array(size);
    this.second = new Float64Array(size);
    this.firstPrice = new Float64Array(size);
    this.secondPrice = new Float64Array(size);
    this.members = facilities.map(() => []);
    this.loss = facilities.map(() => 0);
    this.horizon = facilities.map(() => 0);
    for (let i = 0; i < size; i++) {
      this.rank(i);
      this.enrol(i);
    }
  }

  /** The change in cost from closing a depot, where there is another. */
  changeOnClosing(depot: number): number {
    return this.loss[depot] - this.facilities[depot].setup;
  }

  survey(facility: Facility): void {
    const { instance, facilities, first, second, firstPrice, secondPrice } = this;
    let opening = facility.setup;
    let visited = facilities.length;
    let priced = 0;
    this.bestToClose = NONE;
    this.closingChange = Infinity;
    for (let depot = 0; depot < facilities.length; depot++) {
      let closing = this.changeOnClosing(depot);
      if (instance.gap(facility, facilities[depot]) < this.horizon[depot]) {
        const members = this.members[depot];
        const distances = instance.distances(facility, members);
        visited += members.length;
        for (let k = 0; k < members.length; k++) {
          const i = members[k];
          const distance = distances[k];
          if (distance >= second[i]) continue;
          priced++;
          const price = instance.price(i, distance);
          if (distance < first[i]) {
            opening += price - firstPrice[i];
            closing += firstPrice[i] - secondPrice[i];
          } else closing += price - secondPrice[i];
        }
      }
      if (closing < this.closingChange && !instance.space.isExisting(facilities[depot])) {
        this.closingChange = closing;
        this.bestToClose = depot;
      }
    }
    this.openingChange = opening;
    instance.count(0.7 * visited + 20);
    instance.work.steps += priced;
  }

  open(facility: Facility): void {
    this.facilities.push(facility);
    this.members.push([]);
    this.loss.push(0);
    this.horizon.push(0);
    this.move(this.facilities.length - 1, facility);
  }

  /** The last depot takes the number of the closed one. */
  close(depot: number): void {
    const last = this.facilities.length - 1;
    const displaced = this.release(this.facilities[depot], this.facilities[last]);
    this.facilities[depot] = this.facilities[last];
    for (const column of [this.facilities, this.members, this.loss, this.horizon]) column.pop();
    for (const i of displaced) {
      this.rank(i);
      this.enrol(i);
    }
  }

  move(depot: number, facility: Facility): void {
    const { instance, owner, runnerUp, first, second } = this;
    const displaced = this.release(this.facilities[depot], facility);
    this.facilities[depot] = facility;
    for (const i of displaced) {
      const distance = instance.distance(facility, i);
      const wasRanked = owner[i] === depot || runnerUp[i] === depot;
      if (distance <= second[i]) {
        const other = owner[i] === depot ? runnerUp[i] : owner[i];
        const otherDistance = owner[i] === depot ? second[i] : first[i];
        if (distance < otherDistance) this.setRanks(i, depot, distance, other, otherDistance);
        else this.setRanks(i, other, otherDistance, depot, distance);
      } else if (wasRanked) this.rank(i);
      this.enrol(i);
    }
    instance.count(3 * displaced.length);
  }

  /** Empties the depots whose points may rank either facility, and gives those points. */
  private release(a: Facility, b: Facility): number[] {
    const { instance, facilities } = this;
    const points: number[] = [];
    for (let depot = 0; depot < facilities.length; depot++) {
      const gap = Math.min(instance.gap(a, facilities[depot]), instance.gap(b, facilities[depot]));
      if (gap > this.horizon[depot] * (1 + 1e-6)) continue;
      for (const i of this.members[depot]) points.push(i);
      this.members[depot] = [];
      this.loss[depot] = 0;
      this.horizon[depot] = 0;
    }
    instance.count(2 * facilities.length + 20);
    return points;
  }

  private rank(i: number): void {
    const { instance, facilities } = this;
    let owner = NONE;
    let runnerUp = NONE;
    let first = Infinity;
    let second = Infinity;
    for (let depot = 0; depot < facilities.length; depot++) {
      const distance = instance.distance(facilities[depot], i);
      if (distance < first) {
        runnerUp = owner;
        second = first;
        owner = depot;
        first = distance;
      } else if (distance < second) {
        runnerUp = depot;
        second = distance;
      }
    }
    instance.count(facilities.length);
    this.setRanks(i, owner, first, runnerUp, second);
  }

  private setRanks(
    i: number,
    owner: number,
    first: number,
    runnerUp: number,
    second: number,
  ): void {
    this.owner[i] = owner;
    this.runnerUp[i] = runnerUp;
    this.first[i] = first;
    this.second[i] = second;
    this.firstPrice[i] = this.instance.price(i, first);
    // With a lone depot, counting no loss makes `survey` price a swap rightly.
    this.secondPrice[i] = this.instance.price(i, runnerUp === NONE ? first : second);
  }

  private enrol(i: number): void {
    const depot = this.owner[i];
    this.members[depot].push(i);
    this.loss[depot] += this.secondPrice[i] - this.firstPrice[i];
    this.horizon[depot] = Math.max(this.horizon[depot], this.first[i] + this.second[i]);
  }
}
