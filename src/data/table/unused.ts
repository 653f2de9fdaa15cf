// Number columns that were not read, and what they might have been meant for.

import { listed } from "../../diagnostics/wording.ts";
import { isAmount, meaningOf, withoutUnit } from "../amounts.ts";
import type { DataFile } from "../findings.ts";
import type { ColumnsRead, Role, SpareColumn } from "../types.ts";
import { DEMAND_HINT, EXTRAS, ID, RENT, SETUP, SITE_HINT } from "../vocabulary.ts";
import { mentions, rankIn } from "../words.ts";
import { CLUES, fits, indexesWhere } from "./candidates.ts";
import { choiceFor, describeColumns, settingText } from "./column-messages.ts";
import { holdsMinutes, holdsText, VEHICLES } from "./kinds.ts";
import { countsUp, holdsAmounts, holdsTimes } from "./numbers.ts";
import type { Contents } from "./read-table.ts";

/** Number columns that were not read, and are no row numbers, ids or further coordinates. */
function spareNumbers({ table, columns, own }: Contents, withTimes = false): number[] {
  const { headers, sample, geometry } = table;
  const used = [
    ...Object.values(columns),
    ...own.map(({ column }) => column),
    geometry?.x,
    geometry?.y,
  ];
  return indexesWhere(headers, (header, column) => {
    const isNumbers = holdsTimes(sample, column) ? withTimes : holdsAmounts(sample, column);
    if (used.includes(column) || !isNumbers) return false;
    if (header === "") return !countsUp(sample.slice(0, -1).map(({ cells }) => cells[column]));
    return (
      rankIn(ID, header) < 0 &&
      ![...CLUES.x, ...CLUES.y].some((clue) => !clue.among && fits(clue, header))
    );
  });
}

function suggests(list: readonly string[], header: string): boolean {
  return rankIn(list, header) >= 0 || mentions(list, header);
}

export function announceNoDemand(contents: Contents, file: DataFile): SpareColumn[] {
  const { table } = contents;
  const isOther = (column: number): boolean =>
    meaningOf(table.headers[column], "demand") === "other";
  const isLikely = (column: number): boolean =>
    suggests(DEMAND_HINT, table.headers[column]) && !isOther(column);
  const spare = spareNumbers(contents).sort((a, b) => Number(isLikely(b)) - Number(isLikely(a)));
  if (spare.length === 0) return [];
  file.findings.warning("no-demand", () => ({
    message: `no demand column was found, so each point counts as 1, although there are numbers in ${describeColumns(table, spare)}`,
    help: `Set ${settingText(file, "demand", choiceFor(table, spare[0]))} or another of them, or \`false\` to count each point as 1.`,
  }));
  return spare.map((column) => ({ column: choiceFor(table, column), likely: isLikely(column) }));
}

/** Whether a header names the role, once a unit such as `EUR/yr` is taken off it. */
function offers(header: string, role: Role): boolean {
  const list = role === "setup" ? [...SETUP, ...RENT] : CLUES[role][0].list;
  return (
    (rankIn(list, header) >= 0 || list.includes(withoutUnit(header))) &&
    !(isAmount(role) && meaningOf(header, role) === "other")
  );
}

/** Names the columns that were read, and points out those that look like a cost or a limit. */
export function accountForColumns(contents: Contents, file: DataFile): ColumnsRead {
  const { table, kind, columns, rangeOf } = contents;
  const open = kind.roles.filter(
    (role) =>
      !holdsText(role) &&
      role !== "demand" &&
      columns[role] === undefined &&
      file.settings.columns?.[role] !== false,
  );
  const spare = open.length > 0 ? spareNumbers(contents, open.some(holdsMinutes)) : [];
  const offered = open.flatMap((role) => {
    const column = spare.find((column) => offers(table.headers[column], role));
    return column === undefined ? [] : [[role, column] as const];
  });
  for (const [role, column] of offered) {
    file.findings.warning("unused-column", () => ({
      message: `the numbers in ${describeColumns(table, [column])} are not used`,
      help: `Set ${settingText(file, role, choiceFor(table, column))} to use them, or \`false\` to use none.`,
    }));
  }
  const mayHoldCost =
    kind.row !== "pair" &&
    open.some((role) => ["setup", "max_load", "supply", "price"].includes(role));
  const hints = kind.roles.includes("supply")
    ? [...SITE_HINT, ...EXTRAS.supply, ...EXTRAS.price]
    : SITE_HINT;
  // A table of vehicles has no other use for numbers, and clock times are likely a window.
  const isLikely = (column: number): boolean =>
    kind === VEHICLES ||
    (open.includes("latest") && holdsTimes(table.sample, column)) ||
    (mayHoldCost && (table.headerless || suggests(hints, table.headers[column])));
  const others = spare.filter(
    (column) => !offered.some((offer) => offer[1] === column) && isLikely(column),
  );
  if (others.length > 0) {
    const settings = open
      .filter((role) => role !== "min_load" && role !== "closing")
      .map((role) => `\`${file.block}.columns.${role}\``);
    file.findings.warning("unused-column", () => ({
      message: `the numbers in ${describeColumns(table, others)} are not used`,
      help: `Set ${listed(settings, "or")} to use a column, or to \`false\` to use none.`,
    }));
  }
  const unnamed = [undefined, table.geometry?.x, table.geometry?.y];
  const read = Object.entries(columns).filter(
    ([role, column]) =>
      !unnamed.includes(column) && (role === "position" || column !== columns.position),
  );
  const named = (
    entries: readonly (readonly [string, number])[],
  ): Partial<Record<Role, string | number>> =>
    Object.fromEntries(entries.map(([role, column]) => [role, choiceFor(table, column)]));
  const own = file.own && {
    headers: table.headers,
    columns: new Map(contents.own.map(({ name, read: column }) => [name, column])),
  };
  return { rangeOf, ...(own && { own }), columns: named(read), offered: named(offered) };
}
