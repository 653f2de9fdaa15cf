import { centre } from "../locate/centre.ts";
import type { Facility } from "../space/facility.ts";
import type { Allocation } from "./allocation.ts";
import { Exchange } from "./exchange.ts";

/** Up to this many points, a set of them is a bit mask, under which its centre is remembered. */
const MOST_POINTS_TO_REMEMBER = 30;

/** Exchanges points and centres depots until neither saves. It looks only at what has changed. */
export class Descent {
  private readonly exchange: Exchange;
  private readonly centres: Map<number, Facility> | null;

  constructor(
    private readonly state: Allocation,
    threshold: number,
  ) {
    const { size, space } = state.instance;
    this.exchange = new Exchange(state, threshold);
    this.centres = space.sites === null && size <= MOST_POINTS_TO_REMEMBER ? new Map() : null;
  }

  /** Gives up when the work reaches `lastStep`. */
  run(lastStep: number): void {
    const { unsettled, offCentre, instance } = this.state;
    do {
      while (this.exchangeOnce() && instance.work.steps < lastStep);
      this.centreAll();
    } while (
      (unsettled.includes(true) || offCentre.includes(true)) &&
      instance.work.steps < lastStep
    );
  }

  centreAll(): void {
    const { state } = this;
    for (let depot = 0; depot < state.facilities.length; depot++) {
      if (!state.offCentre[depot]) continue;
      const facility = this.centreOf(depot);
      if (facility !== state.facilities[depot]) state.place(depot, facility);
      state.offCentre[depot] = false;
    }
  }

  private exchangeOnce(): boolean {
    const { unsettled } = this.state;
    for (let depot = 0; depot < unsettled.length; depot++) {
      if (!unsettled[depot]) continue;
      unsettled[depot] = false;
      for (let other = 0; other < unsettled.length; other++) {
        // A depot that is unsettled will come to this pair in its turn.
        if (other !== depot && !unsettled[other]) this.exchange.between(depot, other);
      }
    }
    return unsettled.includes(true);
  }

  private centreOf(depot: number): Facility {
    const { instance, members, facilities } = this.state;
    if (this.centres === null || instance.space.isExisting(facilities[depot])) {
      return centre(instance, members[depot], facilities, depot, "quick");
    }
    const mask = members[depot].reduce((bits, i) => bits | (1 << i), 0);
    const facility =
      this.centres.get(mask) ?? centre(instance, members[depot], facilities, depot, "quick");
    this.centres.set(mask, facility);
    return facility;
  }
}
