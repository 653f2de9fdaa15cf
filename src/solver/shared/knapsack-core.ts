// The exact step of the knapsack: dynamic programming over an expanding core (Pisinger 1997). It starts
// from the greedy choice and toggles items in order of their reduced cost, here called regret. A
// state is a set of toggles. Its loss is the sum of their regrets plus the cost of its load above
// the best load's, so it dies once one more regret would reach the least loss so far.

/** With more states the search gives up, and the fractional bound stands. */
const MOST_STATES = 4096;

/** The cost of a load beyond its linear part. It never falls as the load grows. */
export interface LoadCurve {
  at(load: number): number;
  /** The load from `low` to `high` at which `at(load) + slope · load` is least. */
  bestLoad(slope: number, low: number, high: number): number;
}

export class KnapsackCore {
  /** The least loss so far; Infinity while no choice is in range. */
  loss = Infinity;
  /** The least of `curve(load) + slope · load` over the range, from which losses count. */
  floor = 0;
  steps = 0;
  /** By state: its load, its regrets, and how it came about. */
  private readonly load = new Float64Array(MOST_STATES);
  private readonly regrets = new Float64Array(MOST_STATES);
  private readonly parent = new Int32Array(MOST_STATES);
  private readonly item = new Int32Array(MOST_STATES);
  /** The living states, in order of load. */
  private living = new Int32Array(MOST_STATES);
  private next = new Int32Array(MOST_STATES);
  private livingCount = 0;
  private count = 0;
  private best = -1;
  private slope = 0;
  private least = 0;
  private most = 0;
  private curve: LoadCurve | undefined;

  start(load: number, slope: number, least: number, most: number, curve?: LoadCurve): void {
    const low = Math.max(0, least);
    const ideal = curve ? curve.bestLoad(slope, low, most) : slope < 0 ? most : low;
    this.floor = (curve?.at(ideal) ?? 0) + slope * ideal;
    this.slope = slope;
    this.least = least;
    this.most = most;
    this.curve = curve;
    this.loss = Infinity;
    this.steps = 0;
    this.count = 0;
    this.best = -1;
    this.living[0] = this.add(load, 0, -1, -1);
    this.livingCount = 1;
  }

  /** Merges the states as they are with the states toggled. False if they are too many to go on. */
  offer(item: number, change: number, regret: number): boolean {
    const { load, regrets, living, next, livingCount, slope } = this;
    if (this.count + livingCount > MOST_STATES) return false;
    // Without a least load, a state is dominated by any that is lighter and no dearer.
    const lighterWins = this.least <= 0;
    let size = 0;
    let lastLoad = NaN;
    let lastValue = Infinity;
    for (let kept = 0, toggled = 0; kept < livingCount || toggled < livingCount;) {
      const toggles =
        kept === livingCount ||
        (toggled < livingCount && load[living[toggled]] + change < load[living[kept]]);
      const from = toggles ? living[toggled++] : living[kept++];
      if (regrets[from] + regret >= this.loss) continue;
      const weight = toggles ? load[from] + change : load[from];
      const sum = toggles ? regrets[from] + regret : regrets[from];
      const value = sum + slope * weight;
      if (value >= lastValue && (lighterWins || weight === lastLoad)) continue;
      if (weight === lastLoad) size--;
      next[size++] = toggles ? this.add(weight, sum, from, item) : from;
      lastLoad = weight;
      lastValue = value;
    }
    this.steps += 5 + 6 * livingCount;
    this.living = next;
    this.next = living;
    this.livingCount = size;
    return true;
  }

  toggledItems(): number[] {
    const items: number[] = [];
    for (let state = this.best; state > 0; state = this.parent[state]) items.push(this.item[state]);
    return items;
  }

  private add(load: number, regrets: number, parent: number, item: number): number {
    const state = this.count++;
    this.load[state] = load;
    this.regrets[state] = regrets;
    this.parent[state] = parent;
    this.item[state] = item;
    // Taking every item out again can leave a rounding error below 0.
    if (load > this.most || (load < this.least && this.least > 0)) return state;
    const loss = regrets + this.slope * load + (this.curve?.at(load) ?? 0) - this.floor;
    if (loss < this.loss) {
      this.loss = loss;
      this.best = state;
    }
    return state;
  }
}
