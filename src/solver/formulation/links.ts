// What keeps one network through the periods t and the futures f, for sites and likewise for sizes:
//
//     y[j, t, f] = y[j, t, f − 1]        y[j, t] ≤ y[j, t + 1], and the reverse for an existing depot
import { modulesOf } from "../../model/location.ts";
import { futuresOf, subproblemLabel } from "../../model/subproblems.ts";
import type { Network } from "./network.ts";
import { sumRow, type Block, type Links, type Name, type Row, type Terms } from "./programme.ts";

/** The same rules as the rows', for an engine that keeps them by itself. */
export function linksOf({ problem, sites }: Network): Omit<Links, "firstRow"> {
  const futures = futuresOf(problem.subproblems!);
  const nameOf = (size = -1): string | undefined => problem.sizes?.names[size];
  return {
    places: sites.map((_, site) =>
      futures[0].map((_at, period) => futures.map((own) => own[period] * sites.length + site)),
    ),
    mayFollow(place, before, now) {
      const isExisting = sites[place].location.anchor?.table === "existing";
      if (before === null || now === null) return before === now || isExisting === (now === null);
      return (
        nameOf(before) === nameOf(now) && !(modulesOf(problem, now)! < modulesOf(problem, before)!)
      );
    },
  };
}

export function linkingRows(
  { problem, sites }: Network,
  blocks: readonly (readonly Block[])[],
): Row[] {
  const all = problem.subproblems!;
  const [first, ...others] = futuresOf(all);
  const { names = [] } = problem.sizes ?? {};
  return sites.flatMap(({ location: { anchor } }, site) => {
    const name = (word: string, at: number, ...more: string[]): Name => [
      word,
      anchor ? problem[anchor.table].names[anchor.index] : "",
      ...more,
      subproblemLabel(all[at]),
    ];
    const open = (at: number, sign: number): Terms => [[blocks[at][site].open, sign]];
    const picks = (at: number, sign: number, isWanted: (size: number) => boolean): Terms =>
      blocks[at][site].options.flatMap(({ pick, size }): Terms =>
        isWanted(size!) ? [[pick, sign]] : [],
      );
    const offered = blocks.flatMap((own) => own[site].options.flatMap(({ size }) => size ?? []));
    const sizes = new Set(offered).size > 1 ? [...new Set(offered)] : [];
    const isExisting = anchor?.table === "existing";

    const ofPeriods = first.slice(1).flatMap((at) => {
      const sign = isExisting ? -1 : 1;
      const stays = sumRow(
        name("stays", at),
        [...open(at - 1, sign), ...open(at, -sign)],
        -Infinity,
        0,
      );
      const keepsSizes = sizes.map((size) => {
        const isAsLarge = (other: number): boolean =>
          names[other] === names[size] && !(modulesOf(problem, other)! < modulesOf(problem, size)!);
        // An existing depot has its size until it closes, so there the later one is bounded.
        const isAsSmall = (other: number): boolean =>
          names[other] === names[size] && !(modulesOf(problem, other)! > modulesOf(problem, size)!);
        const isWanted = isExisting ? isAsSmall : isAsLarge;
        const terms = [...picks(at - 1, sign, isWanted), ...picks(at, -sign, isWanted)];
        return sumRow(name("keeps_size", at, names[size]), terms, -Infinity, 0);
      });
      return [stays, ...keepsSizes];
    });
    // Against the future before, so that no one column stands in the rows of all.
    const ofFutures = others.flatMap((own, rank) =>
      own.flatMap((at, period) => {
        const other = (others[rank - 1] ?? first)[period];
        const same = (words: Name, terms: Terms): Row => sumRow(words, terms, 0, 0);
        return [
          same(name("same", at), [...open(at, 1), ...open(other, -1)]),
          ...sizes.map((size) => {
            const isIt = (each: number): boolean => each === size;
            return same(name("same_size", at, names[size]), [
              ...picks(at, 1, isIt),
              ...picks(other, -1, isIt),
            ]);
          }),
        ];
      }),
    );
    return [...ofPeriods, ...ofFutures];
  });
}
