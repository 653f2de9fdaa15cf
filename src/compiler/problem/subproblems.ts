// The blocks `period` and `future`. Each pair of the two is built as a problem of its own, from the
// scenario's settings under theirs.
import { listed, quoted, rounded } from "../../diagnostics/wording.ts";
import { LIMITS, pastLimit } from "../../limits.ts";
import { fingerprint } from "../../model/fingerprint.ts";
import { COST_PARTS, weightOf } from "../../model/parts.ts";
import type { Problem } from "../../model/problem.ts";
import type { Subproblem } from "../../model/subproblems.ts";
import { abandon, attempt, ifAbandoned } from "../abandon.ts";
import type { Context } from "../context.ts";
import { excludedBy } from "../settings/exclusive.ts";
import { Layer, type Entry, type Labelled } from "../settings/layer.ts";
import type { Settings } from "../settings/settings.ts";
import { CHANGEABLE } from "../settings/subproblem-schema.ts";
import { buildProblem, type BuiltProblem } from "./build.ts";
import { defined } from "./shared.ts";

const SCALE = "points.scale";
/** Three chances of 0.333 do not add up, but three of 1 / 3 do. */
const CHANCE_TOLERANCE = 1e-9;

export async function withSubproblems(
  context: Context,
  settings: Settings,
  whole: BuiltProblem,
): Promise<BuiltProblem> {
  const [periods, futures] = ["period", "future"].map((path) => settings.labelled(path));
  const blocks = [...periods, ...futures];
  const risk = settings.given<string>("risk");
  if (
    risk &&
    futures.length === 0 &&
    !settings.labelled("optimizer").some(({ label }) => label === "risk")
  ) {
    context.diagnostics.warning("unused-setting", {
      message: "`risk` has no effect, as there is no `future`",
      range: risk.nameRange(),
      help: "Add futures, or remove it.",
    });
  }
  if (blocks.length === 0) return whole;
  checkCounts(context, periods, futures);
  const faults = blocks.map((block) => attempt(() => (checkBlock(context, block), true)));
  if (faults.includes(undefined)) abandon();
  const chances = chancesOf(context, settings, futures);

  const subproblems: Subproblem[] = [];
  for (const [at, future] of (futures.length > 0 ? futures : [undefined]).entries()) {
    for (const period of periods.length > 0 ? periods : [undefined]) {
      const own = [period, future].filter((block) => block !== undefined);
      const problem = await subproblemOf(context, settings, whole.problem, own).catch(ifAbandoned);
      const weight = period ? settings.inside(period).get("period.weight") : 1;
      const labels = { period: period?.label, future: future?.label };
      subproblems.push(defined({ ...labels, weight, chance: chances[at] ?? 1, problem: problem! }));
    }
  }
  if (subproblems.some(({ problem }) => !problem)) abandon();
  // Where any number may open, what a later period needs may stand from the first.
  const most = Math.max(...subproblems.map(({ problem }) => problem.depots.max));
  const roomy = (problem: Problem): Problem =>
    problem.depots.unlimited ? { ...problem, depots: { ...problem.depots, max: most } } : problem;
  const problem: Problem = {
    ...whole.problem,
    depots: { ...whole.problem.depots, max: most },
    subproblems: subproblems.map((each) => ({ ...each, problem: roomy(each.problem) })),
    ...(risk?.value === "worst" && futures.length > 1 && { risk: "worst" }),
  };
  return { ...whole, problem: context.memo.once(["whole", fingerprint(problem)], () => problem) };
}

function checkCounts({ diagnostics }: Context, periods: Labelled[], futures: Labelled[]): void {
  const count = Math.max(1, periods.length) * Math.max(1, futures.length);
  if (count <= LIMITS.subproblems) return;
  diagnostics.add(
    pastLimit({
      subject: "the scenario",
      unit: "periods in all its futures",
      limit: LIMITS.subproblems,
      help: "Merge periods, and give each a `weight`, or keep fewer futures.",
      range: (futures.at(-1) ?? periods.at(-1))!.range,
    }),
  );
  abandon();
}

const changesOf = ({ path, layer }: Labelled): Entry[] =>
  [...layer.entries.values()].filter((entry) => !entry.path.startsWith(`${path}.`));

function checkBlock({ diagnostics }: Context, block: Labelled): void {
  const { path, label, range, layer } = block;
  if (layer.damaged.size > 0 || changesOf(block).some(({ value }) => value === undefined))
    abandon();
  if (!label?.trim()) {
    diagnostics.refuse("invalid-label", {
      message: `this ${path} has no label`,
      range,
      help: `Plans name it by its label, so give it one, as in \`${path} "${path === "period" ? 2028 : "high"}" { … }\`.`,
    });
  }
  const fixed = [
    ...changesOf(block)
      .filter((entry) => !CHANGEABLE.test(entry.path))
      .map((entry) => [entry.path, entry.nameRange()] as const),
    ...[...layer.labelled.values()].map((inner) => [inner.path, inner.range] as const),
  ];
  for (const [name, at] of fixed) {
    diagnostics.error("fixed-setting", {
      message: `a ${path} cannot change ${quoted(name)}`,
      range: at,
      help: `It may change demand, prices, limits and \`let\` values, but not the places. To change a rule, name one of its settings, as in \`measure.co2.max = 900\`.`,
    });
  }
  if (fixed.length > 0) abandon();
}

function chancesOf({ diagnostics }: Context, settings: Settings, futures: Labelled[]): number[] {
  const given = futures.map((block) => settings.inside(block).given<number>("future.chance"));
  if (given.every((chance) => chance === undefined)) return futures.map(() => 1 / futures.length);
  const lacking = futures.find((_, at) => given[at] === undefined);
  if (lacking) {
    diagnostics.refuse("missing-setting", {
      message: `the future ${quoted(lacking.label!)} has no \`chance\`, though another has`,
      range: lacking.range,
      help: "Give every future its chance, or none, which makes them equal.",
    });
  }
  const chances = given.map((chance) => chance!.value);
  const total = chances.reduce((sum, chance) => sum + chance, 0);
  if (Math.abs(total - 1) <= CHANCE_TOLERANCE) return chances;
  return diagnostics.refuse("invalid-value", {
    message: `the chances add up to ${rounded(total)}, not 1`,
    range: given.at(-1)!.valueRange(),
    help: `They are ${listed(chances.map((chance) => rounded(chance)))}. A fraction can be written as \`1 / 3\`.`,
  });
}

/** Of a period, a future, or the two together. */
async function subproblemOf(
  context: Context,
  settings: Settings,
  whole: Problem,
  blocks: readonly Labelled[],
): Promise<Problem> {
  const { diagnostics } = context;
  const changes = blocks.flatMap(changesOf);
  const [scales, others] = [true, false].map((is) =>
    changes.filter(({ path }) => (path === SCALE) === is),
  );
  others.forEach((entry, at) => {
    const rivals = [entry.path, ...excludedBy(entry.path)];
    const first = others.slice(0, at).find(({ path }) => rivals.includes(path));
    if (first === undefined) return;
    diagnostics.refuse("conflicting-settings", {
      message: `a period and a future both change ${quoted(entry.path)}`,
      range: entry.nameRange(),
      related: [{ range: first.nameRange(), message: "the period does so here" }],
      help: "Let each change a `let` value of its own, and give the setting a formula of the two.",
    });
  });
  const own = settings.under(Layer.of(others));
  const { problem } = await buildProblem(context, own, {
    scales: scales.map((scale) => own.under(Layer.of([scale]))),
    future: blocks.find(({ path }) => path === "future"),
  });
  const refuse = (fault: string, help: string): never =>
    diagnostics.refuse("fixed-setting", {
      message: `${listed(blocks.map(({ path, label }) => `the ${path} ${quoted(label!)}`))} ${fault}`,
      range: blocks[0].range,
      help,
    });
  if (placesIn(problem) !== placesIn(whole))
    refuse(
      "would add, remove or move a place",
      "The places, their sizes, and which may close are the same throughout. Give a point a demand of 0 until it comes.",
    );
  const unpriced = COST_PARTS.find((part) => !weightOf(whole, part) && weightOf(problem, part));
  if (unpriced)
    refuse(
      `would weigh \`${unpriced}\`, whose weight is 0`,
      "Give it a weight at the top of the file.",
    );
  return defined({ ...problem, secondGoal: undefined, slack: undefined });
}

function placesIn({ points, sites, existing, sources, sizes, depots }: Problem): string {
  const tables = [points, sites, existing, sources].map(
    (each) => each && [each.names, each.x, each.y],
  );
  const closings = Array.from(existing.names, (_, at) =>
    Number.isNaN(existing.closing?.[at] ?? NaN),
  );
  return fingerprint([
    tables.map((each) => each ?? 0),
    closings,
    sizes?.names ?? 0,
    sizes?.modules ?? 0,
    depots.placement,
  ]);
}
