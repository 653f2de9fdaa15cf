// The values of a range with a step.

/** `0.1 + 2 × 0.1` as its digits would spell it. */
export function stepsUp(from: number, steps: number, step: number): number {
  const decimals = Math.max(decimalsOf(from), decimalsOf(step));
  const value = from + steps * step;
  return (decimals > MOST_DECIMALS ? value : Number(value.toFixed(decimals))) + 0;
}

/** How many values `from..to step s` has. `0..0.3 step 0.1` reaches its end, though 0.3 / 0.1 < 3. */
export function stepCount(from: number, to: number, step: number): number {
  return Math.floor((to - from) / step + 1e-9) + 1;
}

const MOST_DECIMALS = 100;

function decimalsOf(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Math.max(0, (digits.split(".")[1] ?? "").length - Number(exponent));
}
