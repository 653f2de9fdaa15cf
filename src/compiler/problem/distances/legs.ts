// The further distances that tours need: between points, and from each point back to a depot.
import type { DistancePairs } from "../../../data/index.ts";
import type { DistanceTable, Places } from "../../../model/problem.ts";
import type { Tours } from "../../../model/tours.ts";
import type { Context } from "../../context.ts";
import type { Settings } from "../../settings/settings.ts";
import type { Matrix } from "./lay-out.ts";

/** A row for each of these places and a column for each point; with `isHomeward`, of the way back. */
export type LayOut = (places: Places, isHomeward: boolean) => Matrix;

/** Times are laid out as costs are: along the same rows, and summed along a network's shortest paths. */
export function timesAsCosts(pairs: DistancePairs): DistancePairs {
  return { ...pairs, cost: pairs.time, own: undefined };
}

/** `depots` are the existing depots and the candidates. */
export function buildLegs(
  { diagnostics }: Context,
  settings: Settings,
  depots: readonly Places[],
  points: Places,
  layOut: LayOut,
): Omit<Tours, "vehicles"> {
  const between = layOut(points, false);
  const refuse = (lacking: string, help: string): never =>
    diagnostics.refuse("needs-legs", {
      message: `\`distances\` has no way ${lacking}, which \`vehicles\` need for their tours`,
      range: settings.winner("distances.file")!.valueRange(),
      help: `${help} \`clap distances\` makes the whole table for a scenario that has vehicles.`,
    });
  const size = points.names.length;
  if (
    size > 1 &&
    !between.distance.some((length, cell) => length < Infinity && cell % (size + 1) !== 0)
  )
    refuse("from one point to another", "Add a row for each pair of points.");
  const [outward, homeward] = [false, true].map((isHomeward) =>
    depots.map((places) =>
      places === points && !isHomeward ? between : layOut(places, isHomeward),
    ),
  );
  if (homeward.every(({ distance }) => distance.every((length) => length === Infinity)))
    refuse(
      "from a point back to a depot",
      "Add those rows, or set `distances.symmetric = true` if the way back is as long.",
    );

  const tableOf = ([old, open]: readonly Matrix[], key: "distance" | "cost"): DistanceTable => ({
    fromExisting: old[key]!,
    fromCandidates: open[key]!,
  });
  return {
    lengths: { homeward: tableOf(homeward, "distance"), between: between.distance },
    times: between.cost && {
      outward: tableOf(outward, "cost"),
      homeward: tableOf(homeward, "cost"),
      between: between.cost,
    },
  };
}
