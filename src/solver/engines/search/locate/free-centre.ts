import FlatQueue from "flatqueue";
import { clamp, middle, quarters, type Box } from "../../../shared/geometry/box.ts";
import type { Tile } from "../../../shared/geometry/cell-pyramid.ts";
import type { Instance } from "../space/instance.ts";
import type { Facility } from "../space/facility.ts";
import { centreByCuts } from "./cutting-planes.ts";
import { median } from "./median.ts";
import { Pull } from "./pull.ts";

export type Care = "quick" | "exact";

/** The steps that the search over boxes may take, and the share of the cost that it may miss. */
const LIMITS = {
  quick: { steps: 12_000, tolerance: 1e-7 },
  exact: { steps: 400_000, tolerance: 1e-14 },
};
const STEPS_PER_BOX = 40;

/**
 * The best place for a depot that may stand anywhere; never worse than `from`. It is a best-first
 * branch and bound over tiles of cells and, where distances are rounded, over parts of cells.
 */
export function freeCentre(
  instance: Instance,
  members: readonly number[],
  from: Facility,
  care: Care,
): Facility {
  return new CentreSearch(instance, members, from, care).run();
}

class CentreSearch {
  private readonly rounds: boolean;
  private readonly manhattan: boolean;
  /** The median, whatever the cells and the distance limit. */
  private readonly ideal: Facility;
  private best: Facility;
  private bestCost: number;

  constructor(
    private readonly instance: Instance,
    private readonly members: readonly number[],
    from: Facility,
    private readonly care: Care,
  ) {
    const { map } = instance.space.problem;
    this.rounds = map.rounding !== "none";
    this.manhattan = map.distance === "manhattan";
    this.ideal = median(instance, members, map, from);
    this.best = from;
    this.bestCost = from.setup + instance.serveAll(from, members);
  }

  run(): Facility {
    const { space, work } = this.instance;
    const { cells } = space;
    this.offer(this.refined(cells.root.box, this.ideal));
    if (cells.root.level === 0 && !this.rounds) return this.best;

    const lastStep = work.steps + LIMITS[this.care].steps;
    const lastStepForCells = lastStep + 16 * this.members.length * cells.root.level;
    const queue = new FlatQueue<Tile>();
    const visit = (tile: Tile): void => {
      const bound = tile.cheapest + this.explore(tile);
      if (bound < this.bestCost) queue.push(tile, bound);
    };
    visit(cells.root);
    while (queue.length > 0 && queue.peekValue()! < this.bestCost) {
      if (work.steps > lastStepForCells) break;
      const tile = queue.pop()!;
      if (tile.level > 0) {
        cells.children(tile).forEach(visit);
        continue;
      }
      if (tile.level === 0 && tile !== cells.root) {
        this.offer(
          this.refined(tile.box, median(this.instance, this.members, tile.box, this.ideal)),
        );
      }
      if (!this.rounds) continue;
      for (const box of quarters(tile.box)) visit({ ...tile, level: tile.level - 1, box });
    }
    return this.best;
  }

  /** The median of a box, moved within reach of every point, and made exact if that is wanted. */
  private refined(box: Box, facility: Facility): Facility {
    const { instance, members, care } = this;
    const { reach } = instance.space;
    const inexact = care === "exact" && !this.manhattan;
    if (
      !inexact &&
      (reach === Infinity || new Pull(instance, members, facility).farthest <= reach)
    ) {
      return facility;
    }
    return centreByCuts(instance, members, box, facility, LIMITS[care].tolerance);
  }

  private offer(facility: Facility): void {
    const cutoff = this.bestCost - facility.setup;
    const transport = this.instance.serveAll(facility, this.members, cutoff);
    if (!(transport < cutoff)) return;
    this.best = facility;
    this.bestCost = facility.setup + transport;
  }

  /** Tries one place in the tile, and gives a lower bound on the transport cost of all of them. */
  private explore({ box, level }: Tile): number {
    const { instance, members, ideal } = this;
    const { space } = instance;
    instance.work.steps += STEPS_PER_BOX;
    const facility =
      level < 0
        ? space.facilityAt(middle(box.x), middle(box.y))
        : space.facilityAt(clamp(ideal.x, box.x), clamp(ideal.y, box.y));
    this.offer(facility);
    const byPoints = this.rounds || space.reach < Infinity ? this.boundByPoints(box) : 0;
    if (this.rounds) return byPoints;

    const { cost, east, north, unitX, unitY } = new Pull(instance, members, facility);
    if (this.manhattan) return Math.max(byPoints, cost);
    // The cost is convex, so it stays above its tangent plane.
    const savedAcross = east * unitX * ((east > 0 ? box.x.max : box.x.min) - facility.x);
    const savedUp = north * unitY * ((north > 0 ? box.y.max : box.y.min) - facility.y);
    return Math.max(byPoints, cost - savedAcross - savedUp);
  }

  /** As if each point could have the depot where it likes in the box. */
  private boundByPoints(box: Box): number {
    const { instance, members } = this;
    const { space, x, y } = instance;
    instance.count(2 * members.length);
    let bound = 0;
    if (!space.onSphere) {
      for (const i of members) {
        const distance = instance.planeLength(x[i] - clamp(x[i], box.x), y[i] - clamp(y[i], box.y));
        bound += instance.price(i, distance);
      }
      return bound;
    }
    const centre = space.facilityAt(middle(box.x), middle(box.y));
    const radius = Math.max(
      instance.gap(centre, space.facilityAt(box.x.min, box.y.min)),
      instance.gap(centre, space.facilityAt(box.x.min, box.y.max)),
    );
    for (const i of members) {
      bound += instance.price(i, Math.max(0, instance.distance(centre, i) - radius));
    }
    return bound;
  }
}
