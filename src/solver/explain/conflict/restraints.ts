// The settings and rules that can rule out every plan, each with the way to loosen it.
import { quoted, rounded } from "../../../diagnostics/wording.ts";
import type { ScoredDepot, ScoredPlan } from "../../../model/plan.ts";
import { isSameAnchor, type Problem, type Sites } from "../../../model/problem.ts";
import { mapMeasure } from "../../../model/distance.ts";
import { hasMaxLoads, hasMinLoads, type Measure } from "../../formulation/objective.ts";

export interface Restraint {
  /** As a user would find it in the scenario. */
  readonly label: string;
  readonly lift: (problem: Problem) => Problem;
  /** Says that lifting it is enough, where it has no dial. */
  readonly remedy?: string;
  readonly dial?: Dial;
}

/** The number in a restraint. */
export interface Dial {
  readonly name: string;
  readonly value: number;
  /** The way in which it loosens. */
  readonly direction: 1 | -1;
  readonly isWhole?: boolean;
  readonly set: (problem: Problem, value: number) => Problem;
  /** The tightest value that a plan keeps to. */
  readonly neededBy: (plan: ScoredPlan) => number;
  /** A measure whose least gives the nearest value. */
  readonly measure?: Measure;
}

export function restraintsOf(problem: Problem): Restraint[] {
  return [...ruleRestraints(problem), ...ownLimits(problem), ...settingRestraints(problem)];
}

function dialled(
  dial: Dial,
  loosest: number,
  label = `${dial.name} = ${rounded(dial.value)}`,
): Restraint {
  return { label, dial, lift: (problem) => dial.set(problem, loosest) };
}

const extreme = (values: number[], pick: typeof Math.max): number =>
  values.reduce((a, b) => pick(a, b), pick());

function settingRestraints(problem: Problem): Restraint[] {
  const { depots, service, existing } = problem;
  const finite = (value: number): number | undefined =>
    Number.isFinite(value) ? value : undefined;
  const setDepots =
    (key: keyof Problem["depots"], read: (value: number) => unknown = Number) =>
    (from: Problem, value: number): Problem => ({
      ...from,
      depots: { ...from.depots, [key]: read(value) },
    });
  const setService =
    (key: "share" | "maxMeanDistance") =>
    (from: Problem, value: number): Problem => ({
      ...from,
      service: { ...from.service, [key]: finite(value) },
    });
  const loads = (column: "maxLoad" | "minLoad", plan: ScoredPlan): number[] =>
    plan.depots
      .filter(
        ({ anchor }) =>
          !anchor ||
          anchor.table === "points" ||
          Number.isNaN(problem[anchor.table][column]?.[anchor.index] ?? NaN),
      )
      .map(({ load }) => load);
  const count = (plan: ScoredPlan): number => plan.depots.length;
  // A count of 1 and a maximum of 1 give the same problem.
  const countName = (own: string): string =>
    depots.min < depots.max
      ? own
      : depots.max > 1
        ? "`depots.count`"
        : "`depots.count` or `depots.max`";
  const places =
    existing.names.length +
    (depots.placement === "anywhere"
      ? depots.max + problem.points.names.length
      : problem[depots.placement].names.length);

  const restraints: (Restraint | false)[] = [
    !depots.split &&
      (hasMaxLoads(problem) || hasMinLoads(problem)) && {
        label: "serving each point whole",
        remedy: "`depots.split = true` would work.",
        lift: (from) => ({ ...from, depots: { ...from.depots, split: true } }),
      },
    depots.minSpacing !== undefined &&
      dialled(
        {
          name: "`depots.min_spacing`",
          value: depots.minSpacing,
          direction: -1,
          set: setDepots("minSpacing"),
          neededBy: (plan) => spacingIn(problem, plan),
        },
        0,
      ),
    depots.minLoad > 0 &&
      dialled(
        {
          name: "`depots.min_load`",
          value: depots.minLoad,
          direction: -1,
          set: setDepots("minLoad"),
          neededBy: (plan) => extreme([depots.minLoad, ...loads("minLoad", plan)], Math.min),
        },
        0,
      ),
    depots.maxLoad < Infinity &&
      dialled(
        {
          name: "`depots.max_load`",
          value: depots.maxLoad,
          direction: 1,
          set: setDepots("maxLoad"),
          neededBy: (plan) => extreme([0, ...loads("maxLoad", plan)], Math.max),
        },
        Infinity,
      ),
    depots.maxDistance < Infinity &&
      dialled(
        {
          name: "`depots.max_distance`",
          value: depots.maxDistance,
          direction: 1,
          set: setDepots("maxDistance"),
          neededBy: (plan) => plan.service.longestDistance,
        },
        Infinity,
      ),
    service?.maxMeanDistance !== undefined &&
      dialled(
        {
          name: "`service.max_mean_distance`",
          value: service.maxMeanDistance,
          direction: 1,
          set: setService("maxMeanDistance"),
          neededBy: (plan) => plan.service.meanDistance,
        },
        Infinity,
      ),
    service?.share !== undefined &&
      dialled(
        {
          name: "`service.share`",
          value: service.share,
          direction: -1,
          set: setService("share"),
          measure: "uncovered",
          neededBy: (plan) => (plan.service.covered ?? plan.service.served) / plan.service.demand,
        },
        -Infinity,
      ),
    depots.budget !== undefined &&
      dialled(
        {
          name: "`depots.budget`",
          value: depots.budget,
          direction: 1,
          set: setDepots("budget", finite),
          measure: "setup",
          neededBy: (plan) => plan.parts.setup,
        },
        Infinity,
      ),
    depots.min > 1 &&
      dialled(
        {
          name: countName("`depots.min`"),
          value: depots.min,
          direction: -1,
          isWhole: true,
          set: setDepots("min"),
          neededBy: count,
        },
        1,
      ),
    !depots.unlimited &&
      depots.max < places &&
      dialled(
        {
          name: countName("`depots.max`"),
          value: depots.max,
          direction: 1,
          isWhole: true,
          set: setDepots("max"),
          measure: "depots",
          neededBy: count,
        },
        places,
      ),
  ];
  return restraints.filter((restraint) => restraint !== false);
}

function spacingIn({ map }: Problem, { depots }: ScoredPlan): number {
  const measure = mapMeasure(map);
  const isNew = ({ anchor }: ScoredDepot): boolean => anchor?.table !== "existing";
  const gaps = depots.flatMap((a, at) =>
    depots.slice(0, at).flatMap((b) => (isNew(a) || isNew(b) ? measure(a.x, a.y, b.x, b.y) : [])),
  );
  return extreme(gaps, Math.min);
}

function without(label: string, lift: Restraint["lift"]): Restraint {
  return { label, lift, remedy: `Without ${label} there is a plan.` };
}

function ownLimits({ sites, existing, sizes, sources }: Problem): Restraint[] {
  const own = (column: "maxLoad" | "minLoad", name: string, loosest: number): Restraint[] => {
    const lifted = (places: Sites): Sites => ({
      ...places,
      [column]: places[column]?.map((limit) => (Number.isNaN(limit) ? NaN : loosest)),
    });
    const isSet = [sites, existing].some((places) =>
      places[column]?.some((limit) => limit > 0 || (column === "maxLoad" && limit === 0)),
    );
    const lift = (from: Problem): Problem => ({
      ...from,
      sites: lifted(from.sites),
      existing: lifted(from.existing),
    });
    return isSet ? [without(`the places' own \`${name}\``, lift)] : [];
  };
  const ofSizes = without("the sizes' `max_load`", (from) => ({
    ...from,
    sizes: { ...sizes!, maxLoad: sizes!.maxLoad.map(() => Infinity) },
  }));
  const supplies = (sources?.names ?? []).flatMap((name, source) => {
    const value = sources!.supply[source];
    const dial: Dial = {
      name: `\`supply\` of ${quoted(name)}`,
      value,
      direction: 1,
      set: (from, supply) => ({
        ...from,
        sources: { ...sources!, supply: from.sources!.supply.with(source, supply) },
      }),
      neededBy: ({ depots }) =>
        depots.reduce((sum, depot) => sum + (new Map(depot.supplies).get(source) ?? 0), 0),
    };
    return value < Infinity ? dialled(dial, Infinity) : [];
  });
  return [
    ...own("maxLoad", "max_load", Infinity),
    ...own("minLoad", "min_load", 0),
    ...(sizes?.maxLoad.some(Number.isFinite) ? [ofSizes] : []),
    ...supplies,
  ];
}

function ruleRestraints({ groups = [], ties = [], pins = [] }: Problem): Restraint[] {
  const ends = groups.flatMap(({ label, sites, ...limits }, rule) =>
    (["min", "max"] as const).flatMap((end) => {
      const loosest = end === "min" ? 0 : sites.length;
      const dial: Dial = {
        name: `\`${end}\` of the group ${quoted(label)}`,
        value: limits[end],
        direction: end === "min" ? -1 : 1,
        isWhole: true,
        set: (from, value) => ({
          ...from,
          groups: from.groups!.with(rule, { ...from.groups![rule], [end]: value }),
        }),
        neededBy: ({ depots }) =>
          depots.filter(({ anchor }) => sites.some((site) => isSameAnchor(site, anchor))).length,
      };
      const binds = dial.direction * (loosest - dial.value) > 0;
      return binds
        ? dialled(dial, loosest, `the group ${quoted(label)} (\`${end}\` = ${dial.value})`)
        : [];
    }),
  );
  return [
    ...ends,
    ...ties.map((tie) =>
      without(`the tie ${quoted(tie.label)}`, (from) => ({
        ...from,
        ties: from.ties!.filter((other) => other !== tie),
      })),
    ),
    ...pins.map((pin) =>
      without(`the pin ${quoted(pin.label)}`, (from) => ({
        ...from,
        pins: from.pins!.filter((other) => other !== pin),
      })),
    ),
  ];
}
