import { rowOf, type Block, type Name, type Programme, type Row } from "./programme.ts";

/** The user's names, for an exported model. */
export interface Naming {
  readonly point: (point: number) => string;
  readonly site: (site: number) => string;
  readonly option: (site: number, option: number) => string;
}

const UNNAMED: Naming = { point: () => "", site: () => "", option: () => "" };

type Term = readonly [number, number];

/** The rows that a programme's shape stands for, without the columns that are ruled out. */
export function* impliedRows(
  programme: Programme,
  isRuledOut: (column: number) => boolean,
  naming = UNNAMED,
): Generator<Row> {
  const { blocks, pointOf, demand } = programme;
  const servers = Array.from(demand, (): Term[] => []);
  pointOf.forEach((point, column) => {
    if (point >= 0 && !isRuledOut(column)) servers[point].push([column, 1]);
  });
  for (const [point, terms] of servers.entries()) {
    yield rowOf(["serve", naming.point(point)], terms, 1, 1);
  }
  for (const [site, block] of blocks.entries()) {
    if (!isRuledOut(block.open)) yield* blockRows(programme, block, site, isRuledOut, naming);
  }
}

function* blockRows(
  { pointOf, demand }: Programme,
  { open, options, flows, firstPair, end }: Block,
  site: number,
  isRuledOut: (column: number) => boolean,
  naming: Naming,
): Generator<Row> {
  const place = naming.site(site);
  const equal = (word: string, one: Term[], other: number[]): Row =>
    rowOf([word, place], [...one, ...other.map((column): Term => [column, -1])], 0, 0);
  const picks = options.map(({ pick }) => pick);
  if (options.length !== 1) yield equal("one_size", [[open, 1]], picks);
  if (demand.length === 0) return;

  const load: Term[] = [];
  for (let pair = firstPair; pair < end; pair++) {
    if (isRuledOut(pair)) continue;
    load.push([pair, demand[pointOf[pair]]]);
    const name = ["if_open", naming.point(pointOf[pair]), place];
    yield { name, columns: [pair, open], values: [1, -1], lower: -Infinity, upper: 0 };
  }
  const [loads, drawn] = [options.map((option) => option.load), flows.map(({ column }) => column)];
  if (options.length > 1) yield equal("total_load", load, loads);
  if (flows.length > 0) yield equal("supplied", load, drawn);
  const reachable = load.reduce((sum, [, amount]) => sum + amount, 0);
  for (const [index, { pick, least, most, load: own }] of options.entries()) {
    const terms = own < 0 ? load : [[own, 1] as const];
    const where: Name = own < 0 ? [place] : [place, naming.option(site, index)];
    if (own >= 0 || most < reachable) {
      yield rowOf(["max_load", ...where], [...terms, [pick, -most]], -Infinity, 0);
    }
    if (least > 0) yield rowOf(["min_load", ...where], [...terms, [pick, -least]], 0, Infinity);
  }
}
