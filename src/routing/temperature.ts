// Temperatures are multiples of the cost of a leg between near points.
import { exp, ln } from "../model/portable-math.ts";

const HOTTEST = 3;
const COLDEST = 0.04;
/** A run of fewer nanoseconds for each point cannot make up for a hot start. */
const BRIEF = { work: 5e5, hottest: 1 };

export type Temperatures = readonly [hottest: number, coldest: number];

/** For tours that are good already, and should mostly stay. */
export const COOL: Temperatures = [0.18, COLDEST];

/** For a run of so many nanoseconds for each point. */
export function temperaturesFor(work: number): Temperatures {
  return [work < BRIEF.work ? BRIEF.hottest : HOTTEST, COLDEST];
}

/** It falls geometrically, as this share of a run is done. */
export function temperatureAt([hottest, coldest]: Temperatures, share: number): number {
  return hottest * exp(share * ln(coldest / hottest));
}
