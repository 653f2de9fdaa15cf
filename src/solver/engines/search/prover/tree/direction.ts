/** How quickly a point's swings are forgotten. */
const SWING_DECAY = 0.05;

/** A running average of subgradients, with a step size for each point. */
export class Direction {
  private readonly average: Float64Array;
  /** The mean square of each point's shortfall. */
  private readonly swing: Float64Array;
  private readonly scale: Float64Array;
  /** The squared length of the average, in that scale. */
  length = 0;

  constructor(shortfall: Float64Array, multipliers: Float64Array) {
    this.average = shortfall.slice();
    this.swing = shortfall.map(() => 1);
    this.scale = shortfall.map(() => 1);
    this.rescale(multipliers);
  }

  /** The multipliers at which the bound would be `rise` higher, if it were linear. */
  stepFrom(multipliers: Float64Array, rise: number): Float64Array {
    const { average, scale } = this;
    const reach = rise / this.length;
    const moved = multipliers.slice();
    for (let at = 0; at < moved.length; at++) moved[at] += reach * scale[at] * average[at];
    return moved;
  }

  /**
   * Mixes in a subgradient, by the share up to `mostBlend` that leaves the average shortest.
   * Returns that share, and whether the two pointed the same way.
   */
  absorb(shortfall: Float64Array, mostBlend: number): { blend: number; agrees: boolean } {
    const { average, swing, scale, length } = this;
    let agreement = 0;
    let own = 0;
    for (let at = 0; at < scale.length; at++) {
      agreement += shortfall[at] * average[at] * scale[at];
      own += shortfall[at] * shortfall[at] * scale[at];
    }
    const spread = own - 2 * agreement + length;
    const shortest = spread > 0 ? (length - agreement) / spread : mostBlend;
    const blend = Math.min(mostBlend, Math.max(mostBlend / 3, shortest));
    for (let at = 0; at < scale.length; at++) {
      average[at] += blend * (shortfall[at] - average[at]);
      swing[at] += SWING_DECAY * (shortfall[at] * shortfall[at] - swing[at]);
    }
    return { blend, agrees: agreement >= 0 };
  }

  /** Multipliers differ by orders of magnitude, and so do their steps. Restless ones move less. */
  rescale(multipliers: Float64Array): void {
    const { average, swing, scale } = this;
    let total = 0;
    for (let at = 0; at < scale.length; at++) total += Math.abs(multipliers[at]);
    const least = total > 0 ? (0.03 * total) / scale.length : 1;
    let length = 0;
    for (let at = 0; at < scale.length; at++) {
      scale[at] = (Math.abs(multipliers[at]) + least) / Math.sqrt(swing[at] + 0.1);
      length += average[at] * average[at] * scale[at];
    }
    this.length = length;
  }
}
