import { exp, ln } from "../../model/portable-math.ts";
import type { Random } from "../../model/random.ts";

export function pick<Item>(items: ArrayLike<Item>, random: Random): Item {
  return items[random.below(items.length)];
}

/** As likely to fall in one octave as in another. */
export function logUniform(low: number, high: number, random: Random): number {
  return low * exp(ln(high / low) * random.uniform());
}

/** An index, with a chance in proportion to its weight. */
export function weightedIndex(weights: Float64Array, random: Random): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += weights[i];
  let left = sum * random.uniform();
  for (let i = 0; i < weights.length; i++) if ((left -= weights[i]) < 0) return i;
  return random.below(weights.length);
}

/** The Metropolis rule. */
export function accepts(rise: number, temperature: number, random: Random): boolean {
  return rise <= 0 || (rise < 12 * temperature && random.uniform() < exp(-rise / temperature));
}
