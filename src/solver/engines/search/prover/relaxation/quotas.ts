import type { Region } from "./restrictions.ts";

/**
 * Counts depots into nested regions. Limits on nested sets make a generalised matroid, so taking
 * the cheapest site that still has room is exact.
 */
export class Quotas {
  private readonly placed: number[];
  /** The depots placed directly in a region, plus those that its inner regions must end up with. */
  private readonly promised: number[];

  constructor(private readonly regions: readonly Region[]) {
    this.placed = regions.map(() => 0);
    this.promised = regions.map(() => 0);
    for (let region = regions.length - 1; region > 0; region--) {
      this.promised[regions[region].parent] += this.needed(region);
    }
  }

  get overfull(): boolean {
    return this.regions.some(({ most }, region) => this.needed(region) > most);
  }

  get satisfied(): boolean {
    return this.placed[0] === this.needed(0);
  }

  get full(): boolean {
    return this.placed[0] >= this.regions[0].most;
  }

  /** How many more depots fit in a region. Unless they pay for themselves, only as many as needed. */
  room(region: number, profitable: boolean): number {
    let room = Infinity;
    let lacking = 0;
    for (let at = region; at >= 0; at = this.regions[at].parent) {
      lacking += this.needed(at) - this.promised[at];
      room = Math.min(room, this.regions[at].most - this.needed(at) + lacking);
    }
    return profitable ? room : Math.min(room, lacking);
  }

  place(region: number, count: number): void {
    let growth = count;
    for (let at = region; at >= 0; at = this.regions[at].parent) {
      const before = this.needed(at);
      this.placed[at] += count;
      this.promised[at] += growth;
      growth = this.needed(at) - before;
    }
  }

  /** Whether a depot can move between two regions, where −1 is outside the plan. */
  allowsMove(from: number, to: number): boolean {
    while (from !== to) {
      if (from > to) {
        if (this.placed[from] <= this.regions[from].least) return false;
        from = this.regions[from].parent;
      } else {
        if (this.placed[to] >= this.regions[to].most) return false;
        to = this.regions[to].parent;
      }
    }
    return true;
  }

  private needed(region: number): number {
    return Math.max(this.regions[region].least, this.promised[region]);
  }
}
