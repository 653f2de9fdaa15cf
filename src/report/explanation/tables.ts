// A table for each kind of question. One that was not asked has no rows.
import type {
  ExplanationDocument,
  LimitRecord,
  SiteRecord,
} from "../../results/explanation/document.ts";
import type { Reading } from "../plan/view.ts";
import { NO_FIGURE, shareOf } from "../tables/numbers.ts";
import { left, right, type Column, type TextTable } from "../tables/table.ts";
import { demandText, moneyText } from "../units.ts";
import { binds, changeText, costText, proofOf, secondTexts, some, swapOf } from "./words.ts";

const MOST_NAMED = 8;

/** From the cheapest, with those that have no plan last. */
function byCost<Entry extends LimitRecord>(
  entries: Readonly<Record<string, Entry>> = {},
): [string, Entry][] {
  const cost = ([, entry]: [string, Entry]): number => entry.cost ?? Number.MAX_VALUE;
  return Object.entries(entries).sort(
    (a, b) => cost(a) - cost(b) || (a[1].second ?? 0) - (b[1].second ?? 0),
  );
}

function secondColumns({ secondGoal }: Reading): Column[] {
  return secondGoal ? [right(secondGoal.name)] : [];
}

export function nextTable({ next = [] }: ExplanationDocument, reading: Reading): TextTable {
  const found = next.filter(({ plan }) => plan !== undefined);
  const ends = {
    infeasible: "There is no further network.",
    unknown: "No further network was found.",
  };
  return {
    title: "The next best networks",
    columns: [
      left("rank"),
      left("differs by"),
      right(reading.goal.name),
      right("change"),
      ...secondColumns(reading),
      left("proof"),
    ],
    rows: found.map((entry, rank) => [
      `${rank + 2}`,
      swapOf(entry),
      costText(entry.cost, reading),
      changeText(entry, reading),
      ...secondTexts(entry, reading),
      proofOf(entry),
    ]),
    note: ends[next.at(-1)?.status as keyof typeof ends],
  };
}

export function siteTables(
  { sites }: ExplanationDocument,
  reading: Reading,
): [open: TextTable, closed: TextTable] {
  const table = (isOpen: boolean): TextTable => {
    const entries = byCost(sites).filter(([, { open }]) => open === isOpen);
    const hasSetup = entries.some(([, { break_even: even }]) => even !== undefined);
    const setups = ({ setup, break_even: even }: SiteRecord): string[] =>
      [setup, even].map((value) =>
        value === undefined ? NO_FIGURE : moneyText(value, reading.units),
      );
    const rule = isOpen
      ? "A depot drops out once its setup rises past the break-even value."
      : "A site comes in once its setup falls below the break-even value.";
    return {
      title: isOpen ? "The best plan without each depot" : "The best plan with each other site",
      columns: [
        left(isOpen ? "depot" : "site"),
        left("differs by"),
        right("change"),
        ...secondColumns(reading),
        ...(hasSetup ? [right("setup"), right("break-even")] : []),
        left("proof"),
      ],
      rows: entries.map(([name, entry]) => [
        name,
        swapOf(entry),
        changeText(entry, reading),
        ...secondTexts(entry, reading),
        ...(hasSetup ? setups(entry) : []),
        proofOf(entry),
      ]),
      note: hasSetup ? rule : undefined,
    };
  };
  return [table(true), table(false)];
}

export function limitTable(
  { best, limits }: ExplanationDocument,
  reading: Reading,
  phrase = (name: string): string => `“${name}”`,
): TextTable {
  const entries = byCost(limits);
  const free = entries.filter(([, entry]) => !binds(entry, best)).map(([name]) => phrase(name));
  return {
    title: "The best plan without each limit",
    columns: [
      left("limit"),
      left("differs by"),
      right(reading.goal.name),
      right("change"),
      ...secondColumns(reading),
      left("proof"),
    ],
    rows: entries
      .filter(([, entry]) => binds(entry, best))
      .map(([name, entry]) => [
        phrase(name),
        swapOf(entry),
        costText(entry.cost, reading),
        changeText(entry, reading),
        ...secondTexts(entry, reading),
        proofOf(entry),
      ]),
    note:
      free.length > 0
        ? `${free.length > 1 ? "These limits cost" : "This limit costs"} nothing: ${some(free, MOST_NAMED)}.`
        : undefined,
  };
}

export function lossTable(
  { losses = {}, plans }: ExplanationDocument,
  reading: Reading,
): TextTable {
  const entries = Object.entries(losses).sort(
    ([, a], [, b]) => (b.short ?? 0) - (a.short ?? 0) || (b.cost ?? 0) - (a.cost ?? 0),
  );
  const isFree = entries.some(([, { short, least_short: least }]) => short && least !== undefined);
  return {
    title: "If a depot is lost",
    columns: [
      left("depot"),
      right("demand short"),
      right(reading.goal.name),
      right("change"),
      left("proof"),
    ],
    rows: entries.map(([name, entry]) => {
      const { short } = entry;
      const share = short && shareOf(short, plans[entry.plan! - 1].service!.demand);
      return [
        name,
        short ? `${demandText(short, reading.units)} (${share})` : short === 0 ? "none" : NO_FIGURE,
        costText(entry.cost, reading),
        // With demand left out at no price, the cost may well fall, and that is no saving.
        short && entry.least_short !== undefined ? NO_FIGURE : changeText(entry, reading),
        proofOf(entry),
      ];
    }),
    note:
      entries.length === 0
        ? undefined
        : `The other depots stay, and the lost one's setup is still paid.${isFree ? " Demand that goes short has no price in these costs." : ""}`,
  };
}
