import type { Highs } from "highs";
import { counted, rounded } from "../../../diagnostics/wording.ts";
import { totalDemand } from "../../../model/problem.ts";
import { lowestLoad } from "../../../model/tolerance.ts";
import { TIE } from "../../shared/order.ts";
import { cutoffFor } from "../../shared/proof.ts";
import type { Pausable } from "../../shared/work.ts";
import { MOST_LP_ENTRIES } from "./cover-proof.ts";
import type { Goal, Setting } from "./goal.ts";
import { entriesOf, merged, uncoveredBy, withoutWeakColumns, type Matrix } from "./matrix.ts";
import { MaxCoverSearch } from "./max-cover-search.ts";
import { reachOf } from "./reach.ts";
import { raiseBound } from "./relaxation.ts";
import { Selection } from "./selection.ts";
import { explore } from "./tree.ts";

/** Crossings are many and much alike, so fewer of them are worth their time. */
const MOST_ENTRIES = { listed: 1.2e7, anywhere: 4e6 };
/** Ties are made into plans while that takes no more than this share of the work. */
const TIES = { share: 0.05, work: 2e6 };
/** A tree is slow if, after so many nanoseconds, it has closed less than this share of its gap. */
const TREE = { trial: 5e9, closed: 0.2 };

/**
 * The goals that weigh demand: the least uncovered with so many depots, or the fewest depots that
 * leave no more uncovered than `service.share` allows.
 */
export class MaxCover implements Goal {
  private matrix!: Matrix;
  private weights!: Float64Array;
  /** The demand that no place reaches. */
  private lost = 0;
  /** What `service.share` lets go uncovered; null under `minimize = uncovered`. */
  private readonly allowance: number | null;
  private readonly isWhole: boolean;
  private searcher: MaxCoverSearch | undefined;
  private tieWork = 0;
  /** The work done and the bound when branching began. */
  private root: { work: number; bound: number } | undefined;

  constructor(private readonly setting: Setting) {
    const { problem, existing } = setting.coverage;
    const demand = totalDemand(problem.points);
    this.isWhole = problem.points.demand.every(Number.isInteger) && Number.isSafeInteger(demand);
    this.allowance =
      problem.minimize === "depots" ? demand - lowestLoad(problem.service!.share! * demand) : null;
    if (this.allowance !== null) setting.best.prove(Math.max(problem.depots.min, existing.length));
  }

  *search(): Pausable {
    const { coverage, random } = this.setting;
    yield* this.build();
    const selection = new Selection(this.matrix, this.weights, coverage.work);
    const isEnough = (): boolean =>
      selection.uncovered <= (this.allowance ?? -Infinity) - this.lost;
    while (
      !isEnough() &&
      selection.chosen.length < Math.min(coverage.most, this.matrix.sites.length) &&
      selection.uncoveredRows.length > 0
    ) {
      selection.resize(selection.chosen.length + 1);
      yield;
    }
    this.offer(selection.chosen);
    // The count is below 0 where the existing depots alone are enough.
    const client = { count: () => Math.max(0, this.count()), offer: this.consider.bind(this) };
    this.searcher = new MaxCoverSearch(this.matrix, this.weights, client, random, coverage.work);
    yield* this.searcher.run(selection.chosen);
  }

  *prove(highs: Highs): Pausable {
    const { coverage, best } = this.setting;
    while (this.searcher === undefined) yield coverage.work.add(1e6);
    if (!this.matrix.complete) return;
    const multipliers = this.weights.map((weight) => weight / 2);
    if (this.allowance === null) {
      const prove = (bound: number): void => {
        const least = this.lost + Math.max(0, bound);
        best.prove(Math.min(best.level, this.isWhole ? Math.ceil(least) : least));
      };
      if (yield* this.settle(highs, coverage.most, multipliers, prove)) best.prove(best.level);
      return;
    }
    const standing = coverage.existing.length;
    for (let count = best.bound - standing; count <= coverage.most; count++) {
      if (!(yield* this.settle(highs, count, multipliers))) return;
      best.prove(Math.min(best.level, standing + count + 1));
      yield;
    }
    const { share, within } = coverage.problem.service!;
    best.reasons = [
      `No plan with at most ${counted(standing + coverage.most, "depot")} covers \`service.share\` = ${rounded(share!)} of the demand within \`service.within\` = ${rounded(within!)}.`,
    ];
  }

  isProofSlow(): boolean {
    const { coverage, best } = this.setting;
    if (this.root === undefined) return false;
    const closed = (best.bound - this.root.bound) / (best.level - this.root.bound);
    return coverage.work.nanoseconds - this.root.work > TREE.trial && closed < TREE.closed;
  }

  /** Whether every choice of `most` columns within the cutoff is ruled out or has been offered. */
  private *settle(
    highs: Highs,
    most: number,
    multipliers: Float64Array,
    prove?: (bound: number) => void,
  ): Pausable<boolean> {
    const { coverage, best } = this.setting;
    const { matrix, weights } = this;
    const programme = { matrix, weights, price: 0, most };
    const isMoot = (): boolean => this.allowance !== null && this.count() < most;
    const cutoff = (): number => (isMoot() ? -Infinity : this.cutoff());
    const total = weights.reduce((a, b) => a + b, 0);
    const suffices = (bound: number): boolean => (prove?.(bound), Math.max(0, bound) > cutoff());
    const target = (): number => Math.min(total, cutoff()) + 1e-3 * total;
    const { best: root } = yield* raiseBound(programme, multipliers.slice(), coverage.work, {
      target,
      suffices,
      stall: 0.005,
    });
    this.searcher!.help = { guide: root, highs };
    multipliers.set(root.multipliers);
    if (suffices(root.bound)) return true;
    if (entriesOf(matrix) > MOST_LP_ENTRIES) return false;
    const offer = (columns: readonly number[]): void => {
      if (uncoveredBy(matrix, weights, columns, coverage.work) <= cutoff()) this.offer(columns);
    };
    if (prove) this.root = { work: coverage.work.nanoseconds, bound: best.bound };
    yield* explore(highs, programme, root, { cutoff, offer, prove }, coverage.work);
    return best.plan !== null || this.allowance !== null;
  }

  private *build(): Pausable {
    const { coverage } = this.setting;
    const { problem, everyPoint, work } = coverage;
    const { demand } = problem.points;
    const points = everyPoint.points.filter((point) => demand[point] > 0);
    const mostEntries =
      MOST_ENTRIES[problem.depots.placement === "anywhere" ? "anywhere" : "listed"];
    const whole = yield* coverage.matrix(points, coverage.limitFor(reachOf(problem)), mostEntries);
    whole.points.forEach(
      (point, row) => whole.columnsOf[row].length === 0 && (this.lost += demand[point]),
    );
    [this.matrix, this.weights] = merged(
      yield* withoutWeakColumns(whole, work),
      Float64Array.from(whole.points, (point) => demand[point]),
      work,
    );
  }

  /** How many new depots a better plan may have. */
  private count(): number {
    const { coverage, best } = this.setting;
    return this.allowance === null
      ? coverage.most
      : Math.min(coverage.most, best.level - 1 - coverage.existing.length);
  }

  /** The most weight that a better plan may leave uncovered. */
  private cutoff(): number {
    const { level } = this.setting.best;
    if (this.allowance !== null) return this.allowance * (1 + 1e-13) - this.lost;
    return (this.isWhole ? level - 1 : cutoffFor(level, level, false)) - this.lost;
  }

  private offer(columns: readonly number[]): void {
    this.setting.best.offerDepots(columns.map((column) => this.matrix.sites[column]));
  }

  /** Makes a plan of a better choice, and of a tie if there is time. */
  private consider(columns: () => readonly number[], uncovered: number): void {
    const { coverage, best } = this.setting;
    if (uncovered <= this.cutoff()) return this.offer(columns());
    const isTie = this.allowance === null && uncovered + this.lost <= best.level * (1 + TIE);
    const before = coverage.work.nanoseconds;
    if (!isTie || this.tieWork > TIES.work + TIES.share * before) return;
    this.offer(columns());
    this.tieWork += coverage.work.nanoseconds - before;
  }
}
