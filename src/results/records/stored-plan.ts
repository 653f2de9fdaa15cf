import { failure } from "../../diagnostics/errors.ts";
import { sizeText } from "../../model/location.ts";
import type { Anchor, Depot, Plan } from "../../model/plan.ts";
import { mayLeaveUnserved, type Places, type Problem } from "../../model/problem.ts";
import { highestLoad } from "../../model/tolerance.ts";
import type { Route } from "../../model/tours.ts";
import type { DepotRecord, PlanRecord } from "../documents.ts";
import { rowNamed, sizeNamed } from "./names.ts";

/** The inverse of `planRecord`. Throws a `ClapError` if the record is no plan for the problem. */
export function planOf(problem: Problem, record: PlanRecord): Plan {
  if (problem.subproblems?.length !== record.subplans?.length)
    misfit("it has other periods or futures");
  const subplans = problem.subproblems?.map((own, at) => planOf(own.problem, record.subplans![at]));
  if (subplans) return { depots: [], subplans };
  const depots = record.depots.map((depot) => depotOf(problem, depot));
  const { names, demand } = problem.points;
  const served = new Float64Array(names.length);
  const lastDepot = new Int32Array(names.length).fill(-1);
  depots.forEach((depot, index) => {
    const amounts = new Map(depot.amounts);
    for (const point of depot.points) {
      const amount = amounts.get(point);
      const isRepeat = lastDepot[point] === index || (lastDepot[point] >= 0 && !amount);
      served[point] += amount ?? demand[point];
      if (isRepeat) misfit(`point \`${names[point]}\` is listed twice`);
      if (amount === 0 || served[point] > highestLoad(demand[point])) {
        misfit(`point \`${names[point]}\` gets ${served[point]} of ${demand[point]}`);
      }
      lastDepot[point] = index;
      amounts.delete(point);
    }
    for (const point of amounts.keys()) misfit(`\`${names[point]}\` has an amount but no depot`);
  });
  if (!record.unserved && !mayLeaveUnserved(problem) && lastDepot.includes(-1)) {
    misfit(`point \`${names[lastDepot.indexOf(-1)]}\` has no depot`);
  }
  return { depots };
}

function depotOf(problem: Problem, record: DepotRecord): Depot {
  const { x, y, size, capacity, points, amounts, supplies } = record;
  const place = { x, y, anchor: anchorOf(problem, record) };
  if (!place.anchor && Number.isNaN(x + y)) misfit("a depot has neither a site nor a position");
  return {
    ...place,
    capacity,
    ...(size !== undefined && {
      size:
        sizeNamed(problem, place, size, record.modules) ??
        absent("size", sizeText(size, record.modules)),
    }),
    points: points.map((name) => rowNamed(problem.points, name) ?? absent("point", name)),
    ...(amounts && { amounts: byRow(problem.points, "point", amounts) }),
    ...(supplies && { supplies: byRow(problem.sources, "source", supplies) }),
    ...(record.routes && { routes: routesOf(problem, record) }),
  };
}

function routesOf({ tours, points }: Problem, record: DepotRecord): Route[] {
  const waiting = new Set(record.points);
  return record.routes!.map((route) => {
    const vehicle = tours?.vehicles.findIndex(({ name }) => name === route.vehicle) ?? -1;
    if (vehicle < 0) absent("vehicle", route.vehicle);
    if (route.points.length === 0) misfit("a tour has no points");
    const stranger = route.points.find((name) => !waiting.delete(name));
    if (stranger !== undefined)
      misfit(`point \`${stranger}\` is visited twice, or from another depot`);
    return { vehicle, points: route.points.map((name) => rowNamed(points, name)!) };
  });
}

function anchorOf(problem: Problem, { site, existing }: DepotRecord): Anchor | undefined {
  if (site === undefined) return undefined;
  const table = existing ? "existing" : problem.depots.placement;
  if (table === "anywhere") return absent("site", site);
  return { table, index: rowNamed(problem[table], site) ?? absent("site", site) };
}

function byRow(
  places: Places | undefined,
  noun: string,
  amounts: Readonly<Record<string, number>>,
): [number, number][] {
  return Object.entries(amounts).map(([name, amount]) => [
    (places && rowNamed(places, name)) ?? absent(noun, name),
    amount >= 0 ? amount : misfit(`the amount of ${noun} \`${name}\` is negative`),
  ]);
}

function absent(noun: string, name: string): never {
  return misfit(`there is no ${noun} \`${name}\``);
}

function misfit(reason: string): never {
  throw failure(
    "plan-misfit",
    `the plan does not fit the scenario: ${reason}`,
    "Write the file again with `clap run` or `clap solve`.",
  );
}
