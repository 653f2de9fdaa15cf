// Gives HiGHS what some fixings leave of a programme. Columns, rows and costs are scaled so that
// its absolute tolerances are small beside ours, and its work is counted, never timed.
import type { Model, ModelData } from "highs";
import { lowestLoad } from "../../model/tolerance.ts";
import type { Context } from "./context.ts";
import { FREE, ONE, ZERO, type Fixings } from "./fixings.ts";
import { impliedRows } from "./implied-rows.ts";
import { COUNT_ROW, rowOf, type Row, type Solution } from "./programme.ts";

/** What a plan's cost and a row's largest term are scaled to. */
const COST_SIZE = 1e5;
const ROW_SIZE = 100;
/** A dearer column is given this cost, which keeps the bound valid and the LP stable. */
const LARGEST_COST = 1e11;

const OPTIONS = {
  output_flag: false,
  mip_rel_gap: 0,
  mip_abs_gap: 1e-5,
  mip_feasibility_tolerance: 1e-8,
  primal_feasibility_tolerance: 1e-9,
  // These run for seconds without a callback, so their work could be neither counted nor stopped.
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};

/**
 * Restarts would spend most of a sub-MIP's short run. A whole model's pivots cost less for its
 * size, as presolve leaves less of it, so they count for less work.
 */
const SCOPES = {
  part: { workPerStep: 1, options: { mip_allow_restart: false } },
  whole: { workPerStep: 0.4, options: {} },
};
type Scope = keyof typeof SCOPES;

export interface SubMipResult {
  /** No solution under the fixings that beats the best costs less. */
  readonly bound: number;
  /** Whether HiGHS ran to its end, so that more work would prove no more. */
  readonly isFinished: boolean;
}

/** Offers what HiGHS finds within about `allowance` units of work. The fixings are propagated. */
export function solveSubMip(
  context: Context,
  fixings: Fixings,
  allowance: number,
  scope: Scope = "part",
): SubMipResult {
  const { cost, upper } = context.programme;
  let size = context.best?.magnitude ?? 0;
  size ||= cost.reduce((most, price, at) => Math.max(most, Math.abs(price * upper[at])), 0) || 1;
  let run = new Run(context, fixings, size, 0, allowance, scope);
  // HiGHS's tolerances were too coarse for a plan that costs far less than was thought.
  for (let tries = 0; tries < 3 && run.isFinished; tries++) {
    const found = run.found?.magnitude ?? size;
    if (found === 0 || (found > size / 30 && found < size * 1e3)) break;
    run = new Run(context, fixings, (size = found), 0, allowance, scope);
  }
  // A solution that the scorer rejects stands a rounding error beyond some limit.
  for (let [last, margin] = [run, 1e-10]; last.isRejected && margin < 1e-5; margin *= 100) {
    last = new Run(context, fixings, size, margin, allowance, scope);
  }
  return run;
}

class Run implements SubMipResult {
  bound = -Infinity;
  isFinished = false;
  isRejected = false;
  found: Solution | null = null;
  private readonly columns: number[] = [];
  private readonly scale: number;
  private settledCost = 0;

  /** `margin` tightens every inequality but the plain counts, by that share of its largest term. */
  constructor(
    private readonly context: Context,
    private readonly fixings: Fixings,
    size: number,
    margin: number,
    allowance: number,
    private readonly scope: Scope,
  ) {
    const { cost } = context.programme;
    this.scale = COST_SIZE / size;
    fixings.state.forEach((state, column) => {
      if (state === FREE) this.columns.push(column);
      else if (state === ONE) this.settledCost += cost[column];
    });
    const data = this.modelData(margin);
    const model = context.tools.highs.createModel(data);
    try {
      this.solve(model, data, allowance);
    } finally {
      model.dispose();
    }
  }

  private *rows(): Generator<Row> {
    const { programme, state, least, most } = this.fixings;
    const { rows, blocks, leastServed } = programme;
    yield { ...rows[COUNT_ROW], lower: least, upper: most };
    yield* rows.slice(COUNT_ROW + 1);
    yield* impliedRows(programme, (column) => state[column] === ZERO);
    // It follows from the others, but HiGHS draws strong cuts from it.
    const rooms = blocks.flatMap(({ options }) =>
      options.map(({ pick, most: room }) => [pick, Math.min(room, leastServed)] as const),
    );
    yield rowOf([], rooms, lowestLoad(leastServed), Infinity);
  }

  private modelData(margin: number): ModelData {
    const { columns, fixings, scale } = this;
    const { cost, upper, integer } = fixings.programme;
    const place = new Int32Array(cost.length);
    columns.forEach((column, at) => (place[column] = at));
    const [starts, indices, values, rowLower, rowUpper]: number[][] = [[0], [], [], [], []];
    for (const row of this.rows()) {
      const { low, high } = fixings.rangeOf(row);
      if (low === high || (low >= row.lower && high <= row.upper)) continue;
      let [settled, largest, isCount] = [0, 0, true];
      for (let k = 0; k < row.columns.length; k++) {
        const column = row.columns[k];
        const term = row.values[k] * upper[column];
        if (fixings.state[column] === ONE) settled += term;
        if (fixings.state[column] !== FREE || term === 0) continue;
        indices.push(place[column]);
        values.push(term);
        largest = Math.max(largest, Math.abs(term));
        isCount &&= Math.abs(term) === 1;
      }
      const factor = isCount ? 1 : ROW_SIZE / largest;
      for (let at = starts.at(-1)!; at < values.length; at++) values[at] *= factor;
      const isLimit =
        row.lower < row.upper && row.name[0] !== "if_open" && !isPlainCount(row, integer);
      const inset = isLimit && row.name.length > 0 ? margin * largest : 0;
      rowLower.push((row.lower - settled + inset) * factor);
      rowUpper.push((row.upper - settled - inset) * factor);
      starts.push(values.length);
    }
    const [numCols, numRows] = [columns.length, rowLower.length];
    this.context.tools.work.add(1e6 + 10 * cost.length + 700 * values.length);
    return {
      numCols,
      numRows,
      colCost: columns.map((at) => Math.min(LARGEST_COST, cost[at] * upper[at] * scale)),
      colLower: new Float64Array(numCols),
      colUpper: new Float64Array(numCols).fill(1),
      rowLower,
      rowUpper,
      matrix: { format: "csr", numCols, numRows, starts, indices, values },
      ...(columns.some((column) => integer[column] === 1) && {
        integrality: Int32Array.from(columns, (column) => integer[column]),
      }),
    };
  }

  private solve(model: Model, data: ModelData, allowance: number): void {
    const { context, scale, settledCost } = this;
    const { highs, work, pulse } = context.tools;
    const { callbackType, modelStatus, status } = highs.constants;
    const isMip = data.integrality !== undefined;
    const cutoff = context.best === null ? Infinity : context.cutoff;
    const { options, workPerStep } = SCOPES[this.scope];
    model.options.set({
      ...OPTIONS,
      ...options,
      mip_heuristic_run_feasibility_jump: context.best === null,
    });
    if (isMip && cutoff < Infinity) {
      model.options.set("objective_bound", (cutoff - settledCost) * scale + OPTIONS.mip_abs_gap);
    }

    const size = workPerStep * (data.matrix.values.length + 3 * data.numRows);
    const end = work.units + allowance;
    let pivots = 0;
    const countTo = (total: number): void => {
      work.add(Math.max(0, total - pivots) * (isMip ? 80_000 + 70 * size : 5000 + size));
      pivots = Math.max(pivots, total);
    };
    work.add(isMip ? 3e6 + 15_000 * size : 1000 * size);
    pulse();
    let failure: { error: unknown } | undefined;
    // An exception must not pass through HiGHS's own frames.
    const guarded = (action: () => void): void => {
      try {
        if (!failure) action();
      } catch (error) {
        failure = { error };
      }
    };
    model.raw.setCallback((event) => {
      if (event.type === callbackType.mipImprovingSolution) {
        guarded(() => this.offer(event.data.mip_solution!));
      } else if (event.type === callbackType.mipInterrupt) {
        countTo(Number(event.data.mip_total_lp_iterations));
        work.add(20_000 + 100 * size);
        guarded(pulse);
        if (failure || work.units >= end) event.interrupt();
      }
    });
    model.raw.startCallback(callbackType.mipImprovingSolution);
    model.raw.startCallback(callbackType.mipInterrupt);
    const hasFailed = model.raw.run().status === status.error;
    if (failure) throw failure.error;
    if (hasFailed) return;

    countTo(Number(model.info.get("simplex_iteration_count")));
    const ending = model.getModelStatus();
    const unscaled = (value: number): number => Math.min(cutoff, settledCost + value / scale);
    if (ending === modelStatus.optimal) {
      this.offer(model.getSolution().colValue);
      this.bound = unscaled(
        isMip ? Number(model.info.get("mip_dual_bound")) : model.getObjectiveValue(),
      );
    } else if (ending === modelStatus.infeasible) this.bound = Infinity;
    else if (ending === modelStatus.interrupted) {
      this.bound = unscaled(Number(model.info.get("mip_dual_bound")));
    }
    this.isFinished = ending === modelStatus.optimal || ending === modelStatus.infeasible;
  }

  private offer(solution: Float64Array): void {
    const { upper } = this.context.programme;
    const values = this.fixings.ones();
    this.columns.forEach((column, at) => (values[column] = solution[at] * upper[column]));
    const found = this.context.offer(values);
    this.isRejected = found === null;
    this.found = found ?? this.found;
  }
}

function isPlainCount({ columns, values }: Row, integer: Uint8Array): boolean {
  return Array.from(columns).every(
    (column, at) => integer[column] === 1 && Math.abs(values[at]) === 1,
  );
}
