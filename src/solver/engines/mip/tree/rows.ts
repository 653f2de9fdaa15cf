import { COUNT_ROW, type Programme } from "../../../formulation/programme.ts";
import { FREE, type Fixings } from "../../../formulation/fixings.ts";

/** The rows that carry multipliers under some fixings: first the points', then the programme's. */
export class Rows {
  /** Those that the fixings do not already keep. */
  readonly active: Int32Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The largest term of each. */
  readonly size: Float64Array;
  /** The range of each multiplier. Beyond it, the bound cannot rise. */
  readonly lowest: Float64Array;
  readonly highest: Float64Array;

  constructor(fixings: Fixings, settled: Float64Array, withCount: boolean) {
    const { programme, state } = fixings;
    const points = programme.demand.length;
    const filled = (value: number): Float64Array => new Float64Array(settled.length).fill(value);
    [this.lower, this.upper, this.size] = [filled(1), filled(1), filled(1)];
    [this.lowest, this.highest] = [filled(-Infinity), filled(Infinity)];
    const active: number[] = [];
    for (let point = 0; point < points; point++) if (settled[point] === 0) active.push(point);
    programme.rows.forEach((row, index) => {
      const at = points + index;
      const isCount = index === COUNT_ROW;
      const [lower, upper] = isCount ? [fixings.least, fixings.most] : [row.lower, row.upper];
      const { low, high } = fixings.rangeOf(row);
      const [bindsBelow, bindsAbove] = [low < lower, high > upper];
      if ((isCount && !withCount) || low === high || !(bindsBelow || bindsAbove)) return;
      active.push(at);
      [this.lower[at], this.upper[at]] = [lower, upper];
      if (!bindsBelow) this.highest[at] = 0;
      if (!bindsAbove) this.lowest[at] = 0;
      let size = 0;
      for (let k = 0; k < row.columns.length; k++) {
        const column = row.columns[k];
        if (state[column] !== FREE) continue;
        size = Math.max(size, Math.abs(row.values[k] * programme.upper[column]));
      }
      this.size[at] = size;
    });
    this.active = Int32Array.from(active);
    for (const { column } of programme.loose)
      if (state[column] === FREE) this.cap(programme, column);
  }

  /** A copy in which each multiplier is within its range, and is 0 if its row is not active. */
  admit(multipliers: Float64Array): Float64Array {
    const admitted = new Float64Array(multipliers.length);
    for (const row of this.active) admitted[row] = this.clamp(row, multipliers[row]);
    return admitted;
  }

  clamp(row: number, multiplier: number): number {
    return Math.max(this.lowest[row], Math.min(this.highest[row], multiplier));
  }

  /** How far a row is from where its multiplier wants it; 0 where the multiplier cannot follow. */
  shortfall(row: number, multiplier: number, activity: number): number {
    const [lower, upper] = [this.lower[row], this.upper[row]];
    const within = Math.max(lower, Math.min(upper, activity));
    const gap = (multiplier > 0 ? lower : multiplier < 0 ? upper : within) - activity;
    return (gap > 0 ? multiplier >= this.highest[row] : multiplier <= this.lowest[row]) ? 0 : gap;
  }

  /** A loose column that stands in one row only makes up for that row at its own cost. */
  private cap({ entries, pointOf, cost, demand }: Programme, column: number): void {
    const [first, point] = [entries.start[column], pointOf[column]];
    if (entries.start[column + 1] - first + Number(point >= 0) !== 1) return;
    if (point < 0 && entries.value[first] !== 1) return;
    const row = point >= 0 ? point : demand.length + entries.row[first];
    this.highest[row] = Math.max(this.lowest[row], Math.min(this.highest[row], cost[column]));
  }
}
