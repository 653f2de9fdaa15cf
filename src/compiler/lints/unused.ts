import { OVERRIDES_FILE } from "../../diagnostics/diagnostic.ts";
import type { Context } from "../context.ts";
import type { Matrix } from "../experiments/matrix.ts";
import { isProblemSetting, whyUnused } from "../experiments/usage.ts";
import type { BoundScenario } from "../bind/bind.ts";
import type { Entry, Layer } from "../settings/layer.ts";
import type { Settings } from "../settings/settings.ts";

export interface Uses {
  readonly bound: BoundScenario;
  readonly overrides: Layer;
  readonly overridden: boolean;
  /** The settings outside any experiment. */
  readonly own: Settings;
  /** Of the experiments, then of the tunings. */
  readonly matrices: readonly Matrix[];
}

interface User {
  readonly settings: Settings;
  readonly algorithm: string;
}

/** Warns of settings that change nothing. An override is expected to put some out of use. */
export function lintUnused(context: Context, uses: Uses): void {
  const { bound, overrides, own, matrices } = uses;
  const solve: User = { settings: own, algorithm: "solver" };
  const cells = matrices.flatMap(({ branches }) => branches);
  const everywhere = (entry: Entry): void => {
    const isForSolve = isProblemSetting(entry.path) || entry.path.startsWith("solver.");
    lintEntry(context, entry, isForSolve ? [solve, ...cells] : cells);
  };
  overrides.entries.forEach(everywhere);
  if (uses.overridden) return;

  bound.layers[0].entries.forEach(everywhere);
  [...bound.experiments, ...bound.tunings].forEach(({ layers, axes = [] }, index) => {
    const values = axes.flatMap(({ named, choices }) => (named ? choices : choices.slice(0, 1)));
    for (const { entries } of [...layers, ...values.map(({ layer }) => layer)]) {
      for (const entry of entries.values()) lintEntry(context, entry, matrices[index].branches);
    }
  });
  lintSites(context, uses);
  for (const { path, label, range } of bound.layers[0].labelled.values()) {
    if (
      path !== "optimizer" ||
      label === undefined ||
      cells.some(({ algorithm }) => algorithm === label)
    )
      continue;
    context.diagnostics.warning("unused-setting", {
      message: `no cell runs the optimizer \`${label}\``,
      range,
      help: `Choose it with \`algorithm = ${label}\`, or remove it.`,
    });
  }
}

/** A base serves other files too, so what it gives need not be used here. */
function isInherited({ source }: Context, { nameRange }: Entry): boolean {
  return ![source.file, OVERRIDES_FILE].includes(nameRange().file);
}

function lintEntry(context: Context, entry: Entry, users: readonly User[]): void {
  const { path } = entry;
  const reached = users.filter(({ settings }) => settings.winner(path) === entry);
  const reasons = reached.map(({ settings, algorithm }) => whyUnused(path, settings, algorithm));
  if (reasons.includes(undefined) || isInherited(context, entry)) return;
  context.diagnostics.warning("unused-setting", {
    message: `\`${path}\` has no effect, as ${reasons[0] ?? "every experiment overrides it"}`,
    range: entry.nameRange(),
    help: "Remove it, or change the scenario so that a cell uses it.",
  });
}

function lintSites(context: Context, { own, matrices }: Uses): void {
  const users = [
    { settings: own, axis: undefined },
    ...matrices.flatMap(({ axes, branches }) => {
      const axis = axes.find(({ path }) => path === "depots.placement");
      return branches.map(({ settings }) => ({ settings, axis }));
    }),
  ].map(({ settings, axis }) => ({
    sites: settings.strongest("sites", "sites.file"),
    placements: axis?.choices.map(({ value }) => value) ?? [
      settings.optional("depots.placement") ?? "sites",
    ],
  }));
  const used = new Set(users.map(({ sites, placements }) => placements.includes("sites") && sites));
  for (const { sites, placements } of users) {
    if (!sites || used.has(sites) || isInherited(context, sites)) continue;
    context.diagnostics.warning("unused-setting", {
      message: `\`sites\` is not used, as \`depots.placement\` is \`${placements[0]}\``,
      range: sites.nameRange(),
      help: "Set `depots.placement = sites`, or remove the sites.",
    });
  }
}
