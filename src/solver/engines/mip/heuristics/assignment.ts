// Whole points on depots that are already chosen: a generalized assignment problem. Simulated
// annealing shifts a point or swaps two. Limits are soft, and one that stays broken grows dearer.
import { highestLoad, lowestLoad } from "../../../../model/tolerance.ts";
import type { Context } from "../../../formulation/context.ts";
import { accepts } from "../../../shared/chance.ts";
import type { Relaxed } from "../tree/node.ts";
import { Choices } from "./choices.ts";

const STAGES = 200;
/** The first temperature as a share of a typical regret, and its factor: 200 stages cool it twentyfold. */
const [FIRST_HEAT, COOLING] = [0.3, 0.985];
/** A penalty's factors after a stage that broke its limit, and after one that broke none. */
const PENALTY_FACTOR = { broken: 1.1, kept: 0.97 };

/** The cheapest assignment found that keeps the limits, as a column for each free point; or null. */
export function anneal(context: Context, node: Relaxed, movesPerPoint: number): number[] | null {
  const { random, work } = context.tools;
  const choices = new Choices(node, work);
  const { first, depotOf, costOf, weightOf, sides, depots, current } = choices;
  const points = current.length;
  const moves = movesPerPoint * points;
  // The limits: first each depot's load, then each row that counts pairs.
  const level = Float64Array.from(choices.given);
  const least = choices.least.map((limit, at) => (at < depots ? lowestLoad(limit) : limit));
  const most = choices.most.map((limit, at) => (at < depots ? highestLoad(limit) : limit));
  const price = Float64Array.from(choices.prices);
  const excess = (at: number, value: number): number =>
    value > most[at] ? value - most[at] : value < least[at] ? least[at] - value : 0;
  const strain = (at: number, change: number): number =>
    price[at] * (excess(at, level[at] + change) - excess(at, level[at]));

  let [cost, broken] = [0, 0];
  const shift = (at: number, change: number): void => {
    broken -= Number(excess(at, level[at]) > 0);
    level[at] += change;
    broken += Number(excess(at, level[at]) > 0);
  };
  const members = Array.from({ length: depots }, (): number[] => []);
  const place = new Int32Array(points);
  const enter = (point: number, choice: number, sign: number): void => {
    const list = members[depotOf[choice]];
    if (sign > 0) [place[point], current[point]] = [list.push(point) - 1, choice];
    else {
      const last = list.pop()!;
      if (last !== point) list[(place[last] = place[point])] = last;
    }
    cost += sign * costOf[choice];
    shift(depotOf[choice], sign * weightOf[point]);
    for (let side = 0; side < sides.length; side++)
      shift(depots + side, sign * sides[side][choice]);
  };
  level.forEach((value, at) => (broken += Number(excess(at, value) > 0)));
  current.forEach((choice, point) => enter(point, choice, 1));

  let best = broken === 0 ? current.slice() : null;
  let bestCost = best ? cost : Infinity;
  let heat = FIRST_HEAT * choices.typicalRegret;
  for (let stage = 0; stage < STAGES && points > 0; stage++, heat *= COOLING) {
    for (let move = 0; move < moves / STAGES; move++) {
      const point = random.below(points);
      const from = current[point];
      const to = first[point] + random.below(first[point + 1] - first[point]);
      if (to === from) continue;
      const [a, b] = [depotOf[from], depotOf[to]];
      const partner =
        members[b][random.below(members[b].length + 1 + (members[b].length >> 2))] ?? -1;
      const [away, back] = partner < 0 ? [0, 0] : [current[partner], choices.find(partner, a)];
      if (back < 0) continue;
      const load = weightOf[point] - (partner < 0 ? 0 : weightOf[partner]);
      let change = costOf[to] - costOf[from] + costOf[back] - costOf[away];
      change += strain(a, -load) + strain(b, load);
      for (let side = 0; side < sides.length; side++) {
        const terms = sides[side];
        change += strain(depots + side, terms[to] - terms[from] + terms[back] - terms[away]);
      }
      if (!accepts(change, heat, random)) continue;
      enter(point, from, -1);
      enter(point, to, 1);
      if (partner >= 0) {
        enter(partner, away, -1);
        enter(partner, back, 1);
      }
      if (broken === 0 && cost < bestCost) [best, bestCost] = [current.slice(), cost];
    }
    level.forEach((value, at) => {
      price[at] *=
        excess(at, value) > 0 ? PENALTY_FACTOR.broken : broken === 0 ? PENALTY_FACTOR.kept : 1;
    });
  }
  work.add(moves * (90 + 20 * sides.length));
  return best && Array.from(best, (choice) => choices.columnOf[choice]);
}
