import type { Goal } from "../../model/problem.ts";
import { counted } from "../../diagnostics/wording.ts";
import { figure } from "../tables/numbers.ts";
import { demandText, distanceText, moneyText, type Units } from "../units.ts";

/** How to speak of a plan's `cost`, which is money only by default. */
export interface GoalWords {
  readonly name: string;
  readonly unit: keyof Units | undefined;
  /** −1 where the goal is maximized, and so stored negated. */
  readonly sign: 1 | -1;
  /** Of a value as it is stored. */
  text(value: number, units: Units): string;
  /** Ends "a plan with …". */
  phrase(value: string): string;
  /** Ends "no plan …". */
  readonly better: string;
  /** Ends "no plan …", for a bound. */
  below(bound: string): string;
}

const GOALS: Record<Goal | "cost", Omit<GoalWords, "sign">> = {
  cost: {
    name: "cost",
    unit: "money",
    text: moneyText,
    phrase: (value) => `cost ${value}`,
    better: "costs less",
    below: (bound) => `costs less than ${bound}`,
  },
  uncovered: {
    name: "uncovered demand",
    unit: "demand",
    text: demandText,
    phrase: (value) => `${value} uncovered`,
    better: "covers more",
    below: (bound) => `leaves less than ${bound} uncovered`,
  },
  longest_distance: {
    name: "longest distance",
    unit: "distance",
    text: (value, units) => distanceText(value, units, 6),
    phrase: (value) => `longest distance ${value}`,
    better: "has a shorter longest distance",
    below: (bound) => `has a longest distance below ${bound}`,
  },
  depots: {
    name: "number of depots",
    unit: undefined,
    text: (value) => counted(Math.ceil(value), "depot"),
    phrase: (value) => value,
    better: "has fewer depots",
    below: (bound) => `has fewer than ${bound}`,
  },
};

/** A goal as a plan, a proof or the settings name it. Without either, it is the least cost. */
export interface GoalName {
  readonly minimize?: unknown;
  readonly maximize?: unknown;
}

const known = new Map<string, GoalWords>();

/** Equal goals get the same object. */
export function goalWords({ minimize, maximize }: GoalName = {}): GoalWords {
  const [name, sign] = [`${maximize || minimize || "cost"}`, maximize ? -1 : 1] as const;
  const key = `${sign} ${name}`;
  if (!known.has(key)) known.set(key, wordsFor(name, sign));
  return known.get(key)!;
}

function wordsFor(name: string, sign: 1 | -1): GoalWords {
  const builtIn = Object.hasOwn(GOALS, name) ? GOALS[name as Goal] : undefined;
  if (builtIn && sign > 0) return { ...builtIn, sign };
  const noun = builtIn?.name ?? name;
  const [more, beyond] = sign > 0 ? ["lower", "below"] : ["higher", "above"];
  return {
    name: noun,
    unit: builtIn?.unit,
    sign,
    text: (value, units) => builtIn?.text(sign * value + 0, units) ?? figure(sign * value + 0, 7),
    phrase: builtIn?.phrase ?? ((value) => `${noun} ${value}`),
    better: `has a ${more} ${builtIn ? noun : `value of ${noun}`}`,
    below: (bound) => `has ${builtIn ? `a ${noun}` : noun} ${beyond} ${bound}`,
  };
}

/** Whether a stored plan's `cost` is its money. */
export function isOnMoney({ minimize, maximize }: GoalName): boolean {
  return minimize === undefined && maximize === undefined;
}

/** A first word such as `co2` or `kWh` is a symbol, which a capital would change. */
export function startsWithSymbol(text: string): boolean {
  return /^\S+[\d\p{Lu}]/u.test(text);
}

export function capitalized(text: string): string {
  return startsWithSymbol(text) ? text : text.charAt(0).toUpperCase() + text.slice(1);
}
