/** The names of a table that has none: 1, 2, … */
export function numberedNames(count: number): string[] {
  return Array.from({ length: count }, (_, index) => String(index + 1));
}
