import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE } from "../../../../model/distance.ts";
import type { Instance } from "../space/instance.ts";
import type { Facility } from "../space/facility.ts";

/** How a depot's points pull on it. Directions are lengths on the ground, east and north. */
export class Pull {
  /** The transport cost, before rounding, and the direction in which it falls fastest. */
  cost = 0;
  east = 0;
  north = 0;
  /** The sum of rate / distance, which sizes Weiszfeld's step. */
  stiffness = 0;
  /** The rates of the points that the depot stands on: they hold it back from any direction. */
  resting = 0;
  /** The distance to the farthest point, and the direction in which that falls. */
  farthest = 0;
  farEast = 0;
  farNorth = 0;
  /** The length of one unit of x and of y, with the detour. */
  readonly unitX: number;
  readonly unitY: number;

  constructor(instance: Instance, members: readonly number[], facility: Facility) {
    const { scale, problem } = instance.space;
    const { detour, distance: metric } = problem.map;
    const { vector } = facility;
    const ring = vector && Math.max(1e-9, Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1]));
    const degree = EARTH_RADIUS_KM * RADIANS_PER_DEGREE;
    this.unitX = detour * (ring === null ? scale.x : degree * ring);
    this.unitY = detour * (ring === null ? scale.y : degree);

    for (const i of members) {
      const distance = instance.distance(facility, i);
      let east = (instance.x[i] - facility.x) * this.unitX;
      let north = (instance.y[i] - facility.y) * this.unitY;
      let length = distance;
      if (vector !== null) {
        const { vectors } = instance;
        const outward = vectors[3 * i] * vector[0] + vectors[3 * i + 1] * vector[1];
        east = vectors[3 * i + 1] * vector[0] - vectors[3 * i] * vector[1];
        north = vectors[3 * i + 2] * ring! * ring! - outward * vector[2];
        length = Math.sqrt(east * east + north * north);
      }
      if (distance === 0 || length === 0) this.resting += instance.rate[i];
      else if (metric !== "manhattan") {
        this.add(instance, i, distance, east / length, north / length);
      } else this.add(instance, i, distance, Math.sign(east), Math.sign(north));
    }
    instance.work.steps += (vector === null ? 3.5 : 7) * members.length + 20;
  }

  private add(instance: Instance, i: number, distance: number, east: number, north: number): void {
    const rate = instance.rate[i];
    this.cost += rate * distance;
    this.east += rate * east;
    this.north += rate * north;
    this.stiffness += rate / distance;
    if (distance <= this.farthest || instance.space.exempt?.[instance.point[i]]) return;
    this.farthest = distance;
    this.farEast = east;
    this.farNorth = north;
  }
}
