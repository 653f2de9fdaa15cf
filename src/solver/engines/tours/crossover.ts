// Selective route exchange (Nagata and Kobayashi 2010): some neighbouring tours of one plan take the
// place of those in another that they overlap most. The router inserts the points that are left over.
import type { Routing, Tour } from "../../../routing/routing.ts";
import { nearestTours } from "./regions.ts";
import type { Search } from "./search.ts";

/** Both have the same depots, in the same order. */
export function crossed(search: Search, receiver: Routing, donor: Routing): readonly Tour[] {
  const { problem, random } = search;
  const size = problem.points.names.length;
  const tourOf = new Int32Array(size).fill(-1);
  receiver.tours.forEach(({ points }, tour) => points.forEach((point) => (tourOf[point] = tour)));
  const isShared = ({ depot, points }: Tour): boolean => {
    const other = receiver.tours[tourOf[points[0]]];
    return (
      other?.depot === depot &&
      other.points.length === points.length &&
      points.every((point) => tourOf[point] === tourOf[points[0]])
    );
  };
  const novel = donor.tours.filter((tour) => !isShared(tour));
  if (novel.length === 0) return receiver.tours;
  const wanted =
    (0.1 + 0.5 * random.uniform()) * novel.reduce((sum, { points }) => sum + points.length, 0);
  const given = [...nearestTours(search, novel, [novel[random.below(novel.length)]], wanted)];

  const isGiven = new Uint8Array(size);
  for (const { points } of given) for (const point of points) isGiven[point] = 1;
  const rests = receiver.tours
    .map((tour) => ({ tour, rest: tour.points.filter((point) => !isGiven[point]) }))
    .sort((a, b) => b.rest.length / b.tour.points.length - a.rest.length / a.tour.points.length)
    .slice(0, Math.max(0, receiver.tours.length - given.length))
    .map(({ tour, rest }) => ({ ...tour, points: rest }));
  const spare = receiver.network.map(() => problem.tours!.vehicles.map(({ count }) => count));
  search.work.add(100 * size);
  return [...given, ...rests].filter(
    ({ depot, vehicle, points }) => points.length > 0 && spare[depot][vehicle]-- >= 1,
  );
}
