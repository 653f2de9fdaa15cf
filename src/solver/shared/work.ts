/** Counts work in place of a clock. What is added estimates each loop's time, in nanoseconds. */
export class Work {
  nanoseconds = 0;

  add(nanoseconds: number): void {
    this.nanoseconds += nanoseconds;
  }

  get units(): number {
    return Math.floor(this.nanoseconds / 1000);
  }
}

/** A long computation that yields wherever it can be paused. */
export type Pausable<Result = void> = Generator<void, Result, void>;

/** Plays a computation for so many units of work, or until `isEnough`. True if it ended. */
export function* playFor(
  steps: Pausable,
  work: Work,
  allowance: number,
  isEnough: () => boolean = () => false,
): Pausable<boolean> {
  for (const end = work.units + allowance; work.units < end && !isEnough(); yield) {
    if (steps.next().done) return true;
  }
  return false;
}
