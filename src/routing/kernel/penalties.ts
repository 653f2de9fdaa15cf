// Limits are soft: a breach is paid for at a price that adapts, so that the search keeps crossing
// the edge of what is feasible (Cordeau, Gendreau and Laporte 1997).
import { remember } from "./journal";
import { larger, smaller } from "./records";

export const TOUR_LOAD = 0;
export const DEPOT_LOAD = 1;
export const LATENESS = 2;
export const MEASURES = 3;
export const UNSERVED = 4;
const KINDS = 5;

/** The share of steps that should keep each kind of limit. */
const KEPT_SHARE: f64 = 0.3;
const RISE: f64 = 1.15;
/** A price stays between these multiples of its usual value. */
const LOWEST: f64 = 1e-3;
const HIGHEST: f64 = 1e7;

/** The price of a unit of each kind of excess, and then its usual value. The host writes both. */
export const prices = memory.data(16 * KINDS, 8);
const kept = memory.data(4 * KINDS, 4);

export function priceOf(kind: i32): f64 {
  return load<f64>(prices + (kind << 3));
}

/** After the cost come each kind's excess, and how many tours, depots or points have one. */
@unmanaged
class Totals {
  cost: f64;

  @inline excess(kind: i32): f64 {
    return load<f64>(changetype<usize>(this) + (kind << 4), 8);
  }

  @inline breaches(kind: i32): f64 {
    return load<f64>(changetype<usize>(this) + (kind << 4), 16);
  }

  @inline count(kind: i32, excess: f64, sign: f64): void {
    if (excess <= 0) return;
    store<f64>(changetype<usize>(this) + (kind << 4), this.excess(kind) + sign * excess, 8);
    store<f64>(changetype<usize>(this) + (kind << 4), this.breaches(kind) + sign, 16);
  }

  set(kind: i32, excess: f64): void {
    memory.fill(changetype<usize>(this) + (kind << 4) + 8, 0, 16);
    this.count(kind, excess, 1);
  }

  clear(): void {
    memory.fill(changetype<usize>(this), 0, 96);
  }

  remember(): void {
    for (let offset = 0; offset < 96; offset += 32) remember(changetype<usize>(this) + offset);
  }

  get isFeasible(): bool {
    let breaches: f64 = 0;
    for (let kind = 0; kind < KINDS; kind++) breaches += this.breaches(kind);
    return breaches === 0;
  }

  get penalised(): f64 {
    let sum = this.cost;
    for (let kind = 0; kind < KINDS; kind++)
      if (this.breaches(kind) > 0) sum += priceOf(kind) * this.excess(kind);
    return sum;
  }

  /** At the usual prices, so that it compares between runs. */
  get breach(): f64 {
    let sum: f64 = 0;
    for (let kind = 0; kind < KINDS; kind++)
      if (this.breaches(kind) > 0) sum += priceOf(KINDS + kind) * this.excess(kind);
    return sum;
  }
}

export const totals = changetype<Totals>(memory.data(96, 16));

export function scalePrices(factor: f64): void {
  for (let kind = 0; kind < KINDS; kind++) store<f64>(prices + (kind << 3), priceOf(kind) * factor);
}

export function startWatching(): void {
  memory.fill(kept, 0, 4 * KINDS);
}

/** Notes which limits the present tours keep. */
export function watch(): void {
  for (let kind = 0; kind < UNSERVED; kind++) {
    const address = kept + (kind << 2);
    store<i32>(address, load<i32>(address) + <i32>(totals.breaches(kind) === 0));
  }
}

/** After so many steps were watched. */
export function adaptPrices(steps: i32): void {
  for (let kind = 0; kind < UNSERVED; kind++) {
    const isTooRare = <f64>load<i32>(kept + (kind << 2)) < KEPT_SHARE * <f64>steps;
    const price = isTooRare ? priceOf(kind) * RISE : priceOf(kind) / RISE;
    const usual = priceOf(KINDS + kind);
    store<f64>(prices + (kind << 3), smaller(larger(price, LOWEST * usual), HIGHEST * usual));
  }
  startWatching();
}
