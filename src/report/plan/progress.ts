import { figure, percent } from "../tables/numbers.ts";
import { goalWords } from "./goals.ts";

interface Progress {
  readonly goal?: string;
  readonly maximize?: true;
  readonly cost: number | null;
  readonly bound: number | null;
  readonly gap: number | null;
}

/** The first bounds are 0 or less, which says nothing of a goal that is above 0, so they are not shown. */
export function progressLine({ goal, maximize, cost, bound, gap }: Progress): string {
  const { name, sign } = goalWords(maximize ? { maximize: goal } : { minimize: goal });
  const isTelling = bound !== null && (bound > 0 || (cost !== null && cost <= 0));
  return [
    cost === null ? "no plan yet" : `${name} ${figure(sign * cost + 0, 8)}`,
    isTelling ? `bound ${figure(sign * bound + 0, 8)}` : "no bound yet",
    ...(isTelling && gap !== null && gap < MOST_GAP ? [`gap ${percent(gap)}`] : []),
  ].join(", ");
}

/** From here a gap would read as 100.00%. */
const MOST_GAP = 0.99995;
