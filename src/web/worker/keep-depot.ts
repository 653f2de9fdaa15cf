// The lines of a scenario that hold one depot in place.
import { roleOfHeader, SITE_ROLES } from "../../data/index.ts";
import { quote } from "../../grammar/strings.ts";
import { pathText, type Block, type Tree } from "../../grammar/tree.ts";
import { maxLoadOf } from "../../model/location.ts";
import type { ScoredDepot } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import type { Scenario } from "../../model/run-plan.ts";
import { readingOf } from "../../report/plan/view.ts";
import { withSettings } from "./with-settings.ts";

/** The new text, not yet formatted. Throws if the text has no place for the lines. */
export function keepingDepot(
  text: string,
  tree: Tree,
  { problem, settings }: Scenario,
  depot: ScoredDepot,
): string {
  const append = (lines: string): string => `${text.trimEnd()}\n\n${lines}\n`;
  if (depot.anchor) {
    const name = problem[depot.anchor.table].names[depot.anchor.index];
    const label = `keep ${name}`;
    if (problem.groups?.some((group) => group.label === label)) return text;
    return append(`group ${quote(label)} { sites = [${quote(name)}], min = 1 }`);
  }

  // Where there are no named places, it becomes a row of `existing` that is only planned.
  let number = 1;
  while (problem.existing.names.includes(`Kept ${number}`)) number++;
  const name = `Kept ${number}`;
  const cells = { name: quote(name), ...termsOf(problem, depot) };
  const planned = `[${[...readingOf(settings).planned, name].map(quote).join(", ")}]`;
  const listing =
    problem.existing.names.length === 0
      ? append(`existing {\n${Object.keys(cells).join(" ")}\n${Object.values(cells).join(" ")}\n}`)
      : withRow(text, tree, cells);
  if (listing !== null) return withSettings(listing, { "existing.planned": planned });
  const row = Object.entries(cells).map(([role, cell]) => `\`${role} ${cell}\``);
  throw new Error(
    `The existing depots come from another file. Add a row there with ${row.join(", ")}, and set \`existing.planned = ${planned}\`.`,
  );
}

/** An existing depot pays for no ground and takes no general size, so its row must hold both. */
function termsOf(problem: Problem, depot: ScoredDepot): Record<string, number> {
  const { x, y, setup, size } = depot;
  const handling = size === undefined ? 0 : problem.sizes!.handling[size];
  const maxLoad = maxLoadOf(problem, depot);
  return {
    x,
    y,
    ...(setup !== 0 && { setup }),
    ...(handling !== 0 && { handling }),
    ...(maxLoad < problem.depots.maxLoad && { max_load: maxLoad }),
  };
}

/** Adds a row to the table of existing depots, and any column that it needs. Null if there is none. */
function withRow(text: string, tree: Tree, cells: Record<string, string | number>): string | null {
  const rows = tree.statements
    .filter((each): each is Block => each.kind === "block" && pathText(each.path) === "existing")
    .flatMap(({ statements }) => statements.filter((each) => each.kind === "row"));
  if (rows.length === 0) return null;
  const roles = rows[0].cells.map(
    (cell) => roleOfHeader(cell.text, [...SITE_ROLES, "handling"]) ?? "",
  );
  const added = Object.keys(cells).filter((role) => !roles.some((each) => each === role));
  const row = [...roles, ...added].map((role) => cells[role] ?? "-").join(" ");
  return rows.reduceRight((edited, { end }, index) => {
    // Rows without names are called by their numbers.
    const more = added.map((role) => ` ${index === 0 ? role : role === "name" ? index : "-"}`);
    const next = index === rows.length - 1 ? `\n${row}\n` : "";
    return edited.slice(0, end) + more.join("") + next + edited.slice(end);
  }, text);
}
