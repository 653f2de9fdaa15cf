import { Fixings, FREE } from "../../../formulation/fixings.ts";
import { COUNT_ROW } from "../../../formulation/programme.ts";
import { RelaxedRows } from "../../../shared/volume.ts";

/** The rows that carry multipliers under some fixings: first the points', then the programme's. */
export function relaxedRows(
  fixings: Fixings,
  settled: Float64Array,
  withCount: boolean,
): RelaxedRows {
  const { programme, state } = fixings;
  const { demand, entries, pointOf, cost } = programme;
  const rows = new RelaxedRows(settled.length);
  const active: number[] = [];
  for (let point = 0; point < demand.length; point++) if (settled[point] === 0) active.push(point);
  programme.rows.forEach((row, index) => {
    const at = demand.length + index;
    if (programme.links && index >= programme.links.firstRow) return;
    const isCount = index === COUNT_ROW;
    const [lower, upper] = isCount ? [fixings.least, fixings.most] : [row.lower, row.upper];
    const { low, high, largest } = fixings.rangeOf(row);
    const [bindsBelow, bindsAbove] = [low < lower, high > upper];
    if ((isCount && !withCount) || low === high || !(bindsBelow || bindsAbove)) return;
    active.push(at);
    [rows.lower[at], rows.upper[at], rows.size[at]] = [lower, upper, largest];
    if (!bindsBelow) rows.highest[at] = 0;
    if (!bindsAbove) rows.lowest[at] = 0;
  });
  rows.active = Int32Array.from(active);
  // A slack column that stands in one row only makes up for that row at its own cost.
  for (const { column } of programme.slacks) {
    const [first, point] = [entries.start[column], pointOf[column]];
    if (state[column] !== FREE || entries.start[column + 1] - first + Number(point >= 0) !== 1)
      continue;
    if (point < 0 && entries.value[first] !== 1) continue;
    const row = point >= 0 ? point : demand.length + entries.row[first];
    rows.highest[row] = Math.max(rows.lowest[row], Math.min(rows.highest[row], cost[column]));
  }
  return rows;
}
