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
