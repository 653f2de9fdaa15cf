import { times } from "./formula/algebra.ts";
import type { Coefficients } from "./formula/lower.ts";
import type { Measure } from "./measure.ts";

type Summand = readonly [factor: number, measure: Coefficients];

/** The coefficients of a weighted sum of measures, of which at most one has `curve`. */
export function sumOf(...summands: Summand[]): Coefficients {
  const having = <Key extends keyof Coefficients>(key: Key): [number, Required<Measure>[Key]][] =>
    summands.flatMap(([factor, measure]) =>
      measure[key] ? [[factor, measure[key]]] : [],
    ) as never;
  const added = <Args extends unknown[]>(
    parts: [number, (...args: Args) => number][],
  ): ((...args: Args) => number) | undefined =>
    parts.length === 0
      ? undefined
      : (...args) => parts.reduce((sum, [factor, part]) => sum + factor * part(...args), 0);
  const [pairs, [cubic]] = [having("pair"), having("curve")];
  const curves = having("curves").flatMap(([factor, own]) =>
    own.map((curve) => ({ ...curve, formula: times(factor, curve.formula) })),
  );
  const sum: Coefficients = {
    constant: added(having("constant")),
    open: added(having("open")),
    opening: added(having("opening")),
    size: added(having("size")),
    closed: added(having("closed")),
    load: added(having("load")),
    flow: added(having("flow")),
    unserved: added(having("unserved")),
    uncovered: added(having("uncovered")),
    pair:
      pairs.length === 0
        ? undefined
        : (place) =>
            pairs.reduce<ReturnType<Required<Measure>["pair"]>>(
              (before, [factor, pair]) => {
                const own = pair(place);
                return (point, far, trip) =>
                  before(point, far, trip) + factor * own(point, far, trip);
              },
              () => 0,
            ),
    curve: cubic && {
      cubic: cubic[0] * cubic[1].cubic,
      quadratic: cubic[0] * cubic[1].quadratic,
      linear: cubic[0] * cubic[1].linear,
    },
    curves: curves.length > 0 ? curves : undefined,
  };
  return Object.fromEntries(Object.entries(sum).filter(([, value]) => value !== undefined));
}

export function negated(measure: Measure): Measure {
  // Cover rows let a point count as uncovered at will, so a reward for that needs the pairs.
  const pair = measure.uncovered && { pair: () => () => 0 };
  return { ...pair, ...sumOf([-1, measure]), of: (plan) => 0 - measure.of(plan) };
}
