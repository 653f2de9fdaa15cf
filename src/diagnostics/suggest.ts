import { distance } from "fastest-levenshtein";

const LONGEST_NAME = 100;

/** The candidate that a misspelt name most likely stands for, if any is close. */
export function closest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const typed = plain(name);
  let best: string | undefined;
  let fewest = Math.max(typed.length > 1 ? 1 : 0, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const slips = slipsBetween(typed, plain(candidate));
    if (slips < fewest) [best, fewest] = [candidate, slips];
  }
  return best;
}

function plain(name: string): string {
  return name.normalize("NFKC").toLowerCase().replace(/[-_ ]/g, "");
}

/** Two letters that changed places count as one slip. */
function slipsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  const sorted = (text: string): string => text.split("").sort().join("");
  return edits === 2 && sorted(a) === sorted(b) ? 1 : edits;
}
