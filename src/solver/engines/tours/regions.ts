// Improves a large plan a few hundred points at a time: the tours nearest to one (Taillard 1993).
import { legLengths } from "../../../model/legs.ts";
import { openingKey } from "./terms.ts";
import { temperaturesFor } from "../../../routing/temperature.ts";
import { planOf, type CostedRouting, type Routing, type Tour } from "../../../routing/routing.ts";
import type { Job, Search, Steps } from "./search.ts";
import { compareRoutings } from "../../../routing/routing.ts";

const REGION_POINTS = 400;
/** Two regions that are improved at once may both take a depot's last room, so they are few. */
const POINTS_PER_REGION_AT_ONCE = 2500;

/** Goes over every point about once, with so much work for each. */
export function* sweep(search: Search, work: number): Steps {
  const size = search.problem.points.names.length;
  const isDone = new Uint8Array(size);
  const atOnce = 2 * Math.ceil(size / POINTS_PER_REGION_AT_ONCE / 8);
  for (;;) {
    const { network, tours } = search.best!;
    let free = tours;
    const jobs: Job[] = [];
    while (jobs.length < atOnce) {
      const waiting = free.filter(({ points }) => !isDone[middleOf(points)]);
      if (waiting.length === 0) break;
      const inside = nearestTours(search, free, [waiting[search.random.below(waiting.length)]]);
      const job = regionJob(search, { network, tours }, inside, work, jobs.length === 0);
      for (const point of job.region!.points) isDone[point] = 1;
      free = free.filter((tour) => !inside.has(tour));
      jobs.push(job);
    }
    if (jobs.length === 0) return;
    const results = yield* search.anneal(jobs);
    results.forEach(({ best }, at) => {
      const replaced = new Set(jobs[at].tours);
      offerWhole(search, {
        network,
        tours: [...search.best!.tours.filter((tour) => !replaced.has(tour)), ...best.tours],
      });
    });
  }
}

/**
 * Tries the best plan's tours on another network, where that changes them. The same region is
 * improved on the present network too, so that the other wins only by its depots.
 */
export function* tryNetwork(search: Search, other: Routing, work: number): Steps {
  const present = search.best!;
  const depotOf = new Map(
    other.tours.flatMap(({ depot, points }) =>
      points.map((point) => [point, openingKey(other.network[depot])]),
    ),
  );
  const moved = present.tours.filter(
    ({ depot, points }) => depotOf.get(points[0]) !== openingKey(present.network[depot]),
  );
  const count = moved.reduce((sum, { points }) => sum + points.length, 0);
  const inside = nearestTours(search, present.tours, moved, count + Math.min(count, REGION_POINTS));
  const stays = regionJob(search, present, inside, work, true);
  const members = new Set(stays.region!.points);
  if (members.size === 0) return;
  const changes = regionJob(
    search,
    other,
    new Set(other.tours.filter(({ points }) => members.has(points[0]))),
    work,
    true,
  );
  const jobs = [stays, changes];
  const results = yield* search.anneal(jobs);
  results.forEach(({ best }, at) => {
    offerWhole(search, {
      network: best.network,
      tours: [...jobs[at].region!.outside, ...best.tours],
    });
  });
}

function middleOf(points: readonly number[]): number {
  return points[points.length >> 1];
}

/** These tours, and those nearest to them until they have so many points. */
export function nearestTours(
  { problem, work }: Search,
  tours: readonly Tour[],
  core: readonly Tour[],
  wanted = REGION_POINTS,
): Set<Tour> {
  const { between } = legLengths(problem);
  const centres = core
    .filter((_, at) => at % Math.ceil(core.length / 16) === 0)
    .map(({ points }) => middleOf(points));
  const gapOf = ({ points }: Tour): number =>
    Math.min(Number.MAX_VALUE, ...centres.map((centre) => between(centre, middleOf(points))));
  const inside = new Set(core);
  let count = core.reduce((sum, { points }) => sum + points.length, 0);
  work.add(tours.length * (400 + 30 * centres.length));
  for (const { tour } of tours
    .map((tour) => ({ tour, gap: gapOf(tour) }))
    .sort((a, b) => a.gap - b.gap)) {
    if (count >= wanted && inside.size > 1) break;
    if (!inside.has(tour)) count += tour.points.length;
    inside.add(tour);
  }
  return inside;
}

/** With `takesUnserved`, some of the points that no tour has join the region. */
function regionJob(
  search: Search,
  { network, tours }: Routing,
  inside: ReadonlySet<Tour>,
  work: number,
  takesUnserved: boolean,
): Job {
  const points = [...inside].flatMap((tour) => tour.points);
  if (takesUnserved) points.push(...nearestUnserved(search, tours, points));
  return {
    network,
    tours: [...inside],
    region: { points, outside: tours.filter((tour) => !inside.has(tour)) },
    nanoseconds: work * points.length,
    temperatures: temperaturesFor(work),
  };
}

function nearestUnserved(
  { problem }: Search,
  tours: readonly Tour[],
  near: readonly number[],
): number[] {
  const isServed = new Uint8Array(problem.points.names.length);
  for (const { points } of tours) for (const point of points) isServed[point] = 1;
  const { between } = legLengths(problem);
  return [...isServed.keys()]
    .filter((point) => !isServed[point])
    .map((point) => ({ point, gap: Math.min(Number.MAX_VALUE, between(near[0] ?? 0, point)) }))
    .sort((a, b) => a.gap - b.gap)
    .slice(0, REGION_POINTS)
    .map(({ point }) => point);
}

/** By the plain scorer. Each violation counts 1, and up to 1 more by how far it is off. */
function scored(search: Search, whole: Routing): CostedRouting {
  const { cost, violations } = search.score(planOf(whole));
  const sizes = violations.map((breach) =>
    "value" in breach
      ? Math.abs(breach.value - breach.limit) / (Math.abs(breach.value) + Math.abs(breach.limit))
      : 0,
  );
  return {
    ...whole,
    cost,
    breach: sizes.reduce((sum, size) => sum + 1 + size, 0) * (Math.abs(cost) + 1),
  };
}

/** So that a first plan that breaks a limit can be held against later ones. */
export function rescore(search: Search): void {
  search.best = scored(search, search.best!);
}

function offerWhole(search: Search, whole: Routing): void {
  const routing = scored(search, whole);
  if (compareRoutings(routing, search.best!) < 0) search.offer(routing);
}
