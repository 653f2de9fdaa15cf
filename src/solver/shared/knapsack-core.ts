/** The search gives up after so many states. */
const MOST_STATES = 2000;

/**
 * Which items to toggle in a knapsack's greedy choice, so that it ends just within its limit. Each
 * toggle costs its regret, and each unit of weight short of the limit costs a toll. Items come in
 * order of regret; a state is a set of toggles, and dies once one more could not pay.
 */
export class Rounding {
  /** The least loss so far; Infinity while no choice is in range. */
  loss = Infinity;
  steps = 0;
  /** By state: how far it is beyond the limit, its regrets, and how it came about. */
  private readonly over = new Float64Array(MOST_STATES);
  private readonly regrets = new Float64Array(MOST_STATES);
  private readonly parent = new Int32Array(MOST_STATES);
  private readonly item = new Int32Array(MOST_STATES);
  /** The living states, in order of `over`. */
  private living = new Int32Array(MOST_STATES);
  private next = new Int32Array(MOST_STATES);
  private livingCount = 0;
  private count = 0;
  private best = -1;
  private toll = 0;
  private width = 0;

  /** A choice is in range from `width` short of the limit up to the limit. */
  start(over: number, toll: number, width: number): void {
    this.toll = toll;
    this.width = width;
    this.loss = Infinity;
    this.steps = 0;
    this.count = 0;
    this.best = -1;
    this.living[0] = this.add(over, 0, -1, -1);
    this.livingCount = 1;
  }

  /** False if there are too many states to go on. */
  offer(item: number, change: number, regret: number): boolean {
    const { over, regrets, living, next, livingCount, toll } = this;
    if (this.count + livingCount > MOST_STATES) return false;
    let size = 0;
    let lastOver = NaN;
    let lastValue = Infinity;
    for (let kept = 0, toggled = 0; kept < livingCount || toggled < livingCount;) {
      const toggles =
        kept === livingCount ||
        (toggled < livingCount && over[living[toggled]] + change < over[living[kept]]);
      const from = toggles ? living[toggled++] : living[kept++];
      if (regrets[from] + regret >= this.loss) continue;
      const beyond = toggles ? over[from] + change : over[from];
      const sum = toggles ? regrets[from] + regret : regrets[from];
      // Without a far end, a state is beaten by any that is further within and no dearer.
      const value = sum - toll * beyond;
      if (value >= lastValue && (this.width === Infinity || beyond === lastOver)) continue;
      if (beyond === lastOver) size--;
      next[size++] = toggles ? this.add(beyond, sum, from, item) : from;
      lastOver = beyond;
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

  private add(over: number, regrets: number, parent: number, item: number): number {
    const state = this.count++;
    this.over[state] = over;
    this.regrets[state] = regrets;
    this.parent[state] = parent;
    this.item[state] = item;
    const loss = regrets - this.toll * over;
    if (over <= 0 && -over <= this.width && loss < this.loss) {
      this.loss = loss;
      this.best = state;
    }
    return state;
  }
}
