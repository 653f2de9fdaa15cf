import { matches, type PaperCell } from "./cells.ts";

export type Rows = readonly (readonly (string | number)[])[];
type Source = "ours" | "paper";

const ALGORITHMS = ["pso", "de", "abc", "ldes"];
const ENCODINGS = ["rpk", "tes"];
const POINTS = [10, 20, 30, 40, 50];
const DEPOTS = [2, 4, 6, 8, 10];
const HEADINGS = ALGORITHMS.map((name) => name.toUpperCase());

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const gap = ({ ours, optimum }: PaperCell): number => ours.mean / optimum - 1;
const average = (values: number[]): number => values.reduce((a, b) => a + b) / values.length;
const select = (cells: PaperCell[], wanted: object): PaperCell[] =>
  cells.filter((cell) => matches(cell, wanted));

function spread(cell: PaperCell, source: Source, decimals: number): string {
  return `${cell[source].mean.toFixed(2)} (${cell[source].sd.toFixed(decimals)})`;
}

/** (TES − RPK) / TES, each at its lowest among the cells given. */
function improvement(cells: PaperCell[], source: Source): number {
  const [rpk, tes] = ENCODINGS.map((encoding) =>
    Math.min(...select(cells, { encoding }).map((cell) => cell[source].mean)),
  );
  return 1 - rpk / tes;
}

export function table3(cells: PaperCell[]): Rows {
  const row = (label: string, wanted: object, text: (cells: PaperCell[]) => string): string[] => [
    label,
    ...ALGORITHMS.map((algorithm) => text(select(cells, { ...wanted, algorithm }))),
  ];
  const early = ({ record, ours }: PaperCell): number =>
    record.convergence.find(({ evaluations }) => evaluations === 50_000)!.mean! / ours.mean - 1;
  return [
    ["", ...HEADINGS],
    ...ENCODINGS.flatMap((encoding) => [
      row(`**\`${encoding}\`, clap**`, { encoding }, ([cell]) => spread(cell, "ours", 2)),
      row("The paper", { encoding }, ([cell]) => spread(cell, "paper", 2)),
      row(`Gap to ${cells[0].optimum.toFixed(5)}`, { encoding }, ([cell]) => percent(gap(cell))),
      row("Excess at 50,000 evaluations", { encoding }, ([cell]) => percent(early(cell))),
    ]),
    row("**RPK's improvement, clap**", {}, (pair) => percent(improvement(pair, "ours"))),
    row("The paper", {}, (pair) => percent(improvement(pair, "paper"))),
  ];
}

export function table5(cells: PaperCell[]): Rows {
  const entry = (cell: PaperCell): string =>
    `${spread(cell, "ours", 1)} / ${cell.paper.mean.toFixed(2)} / ${percent(gap(cell))}`;
  return [
    ["Depots", "Search", ...POINTS.map((points) => `${points} points`)],
    ...DEPOTS.flatMap((depots) => [
      [
        `**${depots}**`,
        "**Optimum**",
        ...POINTS.map((points) => `**${select(cells, { depots, points })[0].optimum.toFixed(5)}**`),
      ],
      ...ALGORITHMS.flatMap((algorithm) =>
        ENCODINGS.map((encoding) => [
          depots,
          `${algorithm.toUpperCase()} \`${encoding}\``,
          ...select(cells, { depots, algorithm, encoding }).map(entry),
        ]),
      ),
    ]),
  ];
}

/** What Table 5's 25 problems say about each optimizer. */
export function tally(cells: PaperCell[]): Rows {
  const row = (label: string, text: (own: PaperCell[]) => string | number): Rows[number] => [
    label,
    ...ALGORITHMS.map((algorithm) => text(select(cells, { algorithm }))),
  ];
  const count = (own: PaperCell[], encoding: string, test: (cell: PaperCell) => boolean): number =>
    select(own, { encoding }).filter(test).length;
  const bothSources = (figure: (source: Source) => string | number): string =>
    `${figure("ours")} (${figure("paper")})`;
  const beats = (cell: PaperCell, rivals: PaperCell[], source: Source): boolean =>
    select(rivals, { points: cell.points, depots: cell.depots }).every(
      (rival) => cell[source].mean <= rival[source].mean,
    );
  const wins = (own: PaperCell[], encoding: string, rivals: PaperCell[]): string =>
    bothSources((source) => count(own, encoding, (cell) => beats(cell, rivals, source)));
  const isShownCheaper = ({ betweenEncodings: { a, a12, p_holm }, encoding }: PaperCell): boolean =>
    p_holm < 0.05 && (a.encoding === encoding) === a12 < 0.5;
  const meanImprovement = (own: PaperCell[]): string =>
    bothSources((source) =>
      percent(average(POINTS.map((points) => improvement(select(own, { points }), source)))),
    );

  return [
    ["", ...HEADINGS],
    row("Problems where `rpk` has the lower mean", (own) => wins(own, "rpk", own)),
    ...ENCODINGS.map((encoding) =>
      row(`… where \`${encoding}\` is significantly cheaper`, (own) =>
        count(own, encoding, isShownCheaper),
      ),
    ),
    ...ENCODINGS.map((encoding) =>
      row(`… where it is the best of the four under \`${encoding}\``, (own) =>
        wins(own, encoding, select(cells, { encoding })),
      ),
    ),
    ...DEPOTS.map((depots) =>
      row(`RPK's mean improvement at ${depots} depots`, (own) =>
        meanImprovement(select(own, { depots })),
      ),
    ),
    row("… with each encoding at its best `depots.max`", meanImprovement),
    ...ENCODINGS.map((encoding) =>
      row(`Mean gap to the optimum under \`${encoding}\``, (own) =>
        percent(average(select(own, { encoding }).map(gap))),
      ),
    ),
  ];
}
