// The names that formulas know, with what the editor and the messages say of each.
import type { Operator, RowName, VariableName } from "../../model/formula/formula.ts";

export type KnownName = RowName | VariableName | "max_load" | "modules";

export const ROW_MEANINGS: Record<RowName, string> = {
  point: "The point's row.",
  depot: "The row of the site, existing depot or point that the depot stands on.",
  source: "The source's row.",
  size: "The row of the depot's size.",
  lane: "The pair's row in the distance table.",
};

export const VARIABLE_MEANINGS: Record<Exclude<KnownName, RowName>, string> = {
  distance: "The distance between the depot and the point, or the source.",
  load: "The demand that the depot serves.",
  max_load: "The depot's load limit.",
  modules: "How many modules of its size the depot has.",
  amount: "What is carried on the lane.",
  demand: "The point's demand, after scaling.",
  served: "How much of the point's demand is served.",
  reach: "The sum of the key `reach` over all open depots.",
};

interface Signature {
  readonly usage: string;
  readonly meaning: string;
  /** `min` and `max` take more too. */
  readonly operands: number;
}

export const FUNCTIONS = {
  min: { usage: "min(a, b, …)", meaning: "The least.", operands: 2 },
  max: { usage: "max(a, b, …)", meaning: "The greatest.", operands: 2 },
  abs: { usage: "abs(x)", meaning: "The number without its sign.", operands: 1 },
  sqrt: { usage: "sqrt(x)", meaning: "The square root.", operands: 1 },
  exp: { usage: "exp(x)", meaning: "e to the power of x.", operands: 1 },
  ln: { usage: "ln(x)", meaning: "The natural logarithm.", operands: 1 },
  floor: { usage: "floor(x)", meaning: "Rounds down.", operands: 1 },
  ceil: { usage: "ceil(x)", meaning: "Rounds up.", operands: 1 },
  if: { usage: "if(condition, then, else)", meaning: "One of two values.", operands: 3 },
  default: {
    usage: "default(column, value)",
    meaning: "The cell or, if it is empty, the value.",
    operands: 2,
  },
} satisfies Partial<Record<Operator, Signature>>;

export const TRUTHS = new Map([
  ["true", 1],
  ["false", 0],
]);

/** Such a name cannot be a `let` value's. */
export function isBuiltInName(name: string): boolean {
  return Object.hasOwn(VARIABLE_MEANINGS, name) || TRUTHS.has(name);
}

/** What people write for our names. */
export const GUESSES = new Map(
  Object.entries({
    site: "depot",
    sites: "depot",
    existing: "depot",
    facility: "depot",
    warehouse: "depot",
    customer: "point",
    plant: "source",
    pair: "lane",
    distances: "lane",
    capacity: "max_load",
    flow: "amount",
    dist: "distance",
    log: "ln",
    ceiling: "ceil",
    roundup: "ceil",
    rounddown: "floor",
    int: "floor",
    coalesce: "default",
    iif: "if",
  }),
);
