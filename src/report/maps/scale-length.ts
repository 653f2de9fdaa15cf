/** The length of a scale bar: 1, 2 or 5 times a power of ten, and at most a fifth of the map's width. */
export function scaleLength(width: number): number {
  const [digit, power] = (width / 5).toExponential().split("e").map(Number);
  return Number(`${digit >= 5 ? 5 : digit >= 2 ? 2 : 1}e${power}`);
}
