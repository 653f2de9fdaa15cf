import type { Facility } from "./facility.ts";
import type { Instance } from "./instance.ts";

/** Up to this many depots, looking at them all costs no more than sorting them. */
const FEW_DEPOTS = 1024;

/** Depots from south to north. No distance on a map is less than its northward part. */
export class DepotIndex {
  readonly isSorted: boolean;
  private readonly order: number[];
  private readonly unit: number;

  constructor(
    { space }: Instance,
    private readonly facilities: readonly Facility[],
  ) {
    const { map, distances } = space.problem;
    this.isSorted = facilities.length > FEW_DEPOTS && distances === null && space.pairs === null;
    this.order = [...facilities.keys()];
    if (this.isSorted) this.order.sort((a, b) => facilities[a].y - facilities[b].y);
    this.unit = space.scale.y * map.detour * (1 - 1e-9);
  }

  /**
   * Visits at least the depots nearer to a place at `y` than the horizon, which `visit` gives each
   * time, and says how many it visited.
   */
  scan(y: number, visit: (depot: number) => number): number {
    const { order, facilities, unit } = this;
    if (!this.isSorted) {
      for (let depot = 0; depot < order.length; depot++) visit(depot);
      return order.length;
    }
    let north = 0;
    for (let end = order.length; north < end;) {
      const middle = (north + end) >> 1;
      if (facilities[order[middle]].y < y) north = middle + 1;
      else end = middle;
    }
    let south = north - 1;
    for (let horizon = Infinity; ;) {
      const down = south >= 0 ? y - facilities[order[south]].y : Infinity;
      const up = north < order.length ? facilities[order[north]].y - y : Infinity;
      if (unit * Math.min(down, up) >= horizon) return north - south;
      horizon = visit(order[down < up ? south-- : north++]);
    }
  }
}
