// Where a race's new configurations come from: at first anywhere, and then ever nearer an elite.
import { cos, exp, ln } from "../../model/portable-math.ts";
import type { Random } from "../../model/random.ts";
import type { Scalar } from "../../model/run-plan.ts";
import { stepCount, stepsUp } from "../../model/steps.ts";
import type { Configuration, Parameter } from "../../model/tuning.ts";

type Range = Extract<Parameter, { min: number }>;

/** The distribution from which a configuration's offspring are drawn. */
export interface Model {
  /** The standard deviation around each number, as a share of its range. */
  readonly spread: number;
  /** For each parameter, the weight of each of its values; none for a range. */
  readonly weights: readonly (readonly number[])[];
}

export function firstModel(space: readonly Parameter[]): Model {
  const even = ({ length }: readonly Scalar[]): number[] => Array(length).fill(1 / length);
  return { spread: 0.5, weights: space.map((each) => ("values" in each ? even(each.values) : [])) };
}

/** The volume searched shrinks by the number of offspring, and lists lean `pull` further to `elite`. */
export function narrowed(
  space: readonly Parameter[],
  elite: Configuration,
  { spread, weights }: Model,
  offspring: number,
  pull: number,
): Model {
  const root = (value: number): number => exp(ln(value) / space.length);
  return {
    spread: spread / root(offspring),
    weights: space.map((parameter, at) => {
      if (!("values" in parameter)) return [];
      // The cap keeps every value of a list within reach.
      const leaning = parameter.values.map((value, index) =>
        Math.min(
          root(0.2),
          weights[at][index] * (1 - pull) + pull * +(value === elite[parameter.name]),
        ),
      );
      const total = leaning.reduce((sum, weight) => sum + weight);
      return leaning.map((weight) => weight / total);
    }),
  };
}

export function drawUniformly(space: readonly Parameter[], random: Random): Configuration {
  const draw = (parameter: Parameter): Scalar =>
    "values" in parameter
      ? parameter.values[random.below(parameter.values.length)]
      : valueAt(parameter, random.uniform());
  return Object.fromEntries(space.map((parameter) => [parameter.name, draw(parameter)]));
}

export function drawNear(
  space: readonly Parameter[],
  elite: Configuration,
  { spread, weights }: Model,
  random: Random,
): Configuration {
  const draw = (parameter: Parameter, at: number): Scalar => {
    if ("values" in parameter) return parameter.values[drawIndex(weights[at], random)];
    const mean = shareOf(parameter, Number(elite[parameter.name]));
    for (;;) {
      const share = mean + spread * drawNormal(random);
      if (share >= 0 && share < 1) return valueAt(parameter, share);
    }
  };
  return Object.fromEntries(space.map((parameter, at) => [parameter.name, draw(parameter, at)]));
}

export function drawIndex(weights: readonly number[], random: Random): number {
  let mark = random.uniform() * weights.reduce((sum, weight) => sum + weight);
  return Math.max(
    0,
    weights.findIndex((weight) => (mark -= weight) < 0),
  );
}

export function isInSpace(space: readonly Parameter[], configuration: Configuration): boolean {
  return space.every((parameter) => {
    const value = configuration[parameter.name];
    if ("values" in parameter) return parameter.values.includes(value);
    const { min, max, step } = parameter;
    if (typeof value !== "number" || value < min || value > max) return false;
    return !step || valueAt(parameter, shareOf(parameter, value)) === value;
  });
}

/** Box and Muller's transform. */
function drawNormal(random: Random): number {
  return Math.sqrt(-2 * ln(1 - random.uniform())) * cos(2 * Math.PI * random.uniform());
}

/** Each step has an equal part of 0..1. Other numbers keep four digits of the range's width. */
function valueAt({ min, max, step }: Range, share: number): number {
  if (step) return stepsUp(min, Math.floor(share * stepCount(min, max, step)), step);
  const unit = Number(`1e${Number((max - min).toExponential().split("e")[1]) - 3}`);
  const value = stepsUp(0, Math.round((min + share * (max - min)) / unit), unit);
  return Math.min(max, Math.max(min, value));
}

function shareOf({ min, max, step }: Range, value: number): number {
  return step
    ? ((value - min) / step + 0.5) / stepCount(min, max, step)
    : (value - min) / (max - min);
}
