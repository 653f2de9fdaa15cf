import { expect, test } from "vitest";
import { cellBox, cellCostAt } from "../../src/model/grid.ts";
import { FORBIDDEN } from "../../src/model/problem.ts";
import { gridOf, problemOf } from "../support/problems.ts";

const grid = gridOf([
  [3, "X"],
  [2, 4],
]);
const { map } = problemOf([], { map: { grid } });

test.each([
  ["the north-west cell is the first", 1, 9, 3],
  ["the inside of a forbidden cell is forbidden", 9, 9, FORBIDDEN],
  ["a border takes the allowed side", 9, 5, 4],
  ["a corner takes the cheapest of four", 5, 5, 2],
  ["a hair from a border is on it", 5 + 1e-10, 1, 2],
  ["more than a hair is not", 5 + 1e-7, 1, 4],
  ["the map's edge is on the map", 10, 0, 4],
  ["beyond the edge is off it", 10.001, 0, null],
])("%s", (_, x, y, cost) => {
  expect(cellCostAt(map, x, y)).toBe(cost);
});

test("a map with no width holds only its own line", () => {
  const line = { ...map, x: { min: 3, max: 3 } };
  expect(cellCostAt(line, 3, 9)).toBe(3);
  expect(cellCostAt(line, 3.1, 9)).toBeNull();
});

test("rows count from the north", () => {
  expect(cellBox(map, 0, 1)).toEqual({ x: { min: 5, max: 10 }, y: { min: 5, max: 10 } });
});
