import { borderAt } from "../../../model/grid.ts";
import { FORBIDDEN, type DepotMap, type Grid } from "../../../model/problem.ts";
import type { Box } from "./box.ts";

/** A square of 2^level cells a side, less what lies off the map. */
export interface Tile {
  readonly level: number;
  readonly row: number;
  readonly column: number;
  readonly box: Box;
  /** The setup cost of its cheapest cell. */
  readonly cheapest: number;
}

/** The grid at ever coarser levels, so that a search can rule out many cells at once. */
export class CellPyramid {
  readonly root: Tile;
  private readonly levels: Grid[];

  constructor(private readonly map: DepotMap) {
    const { setup } = map.grid;
    let grid = setup.every((cost) => cost === setup[0])
      ? { rows: 1, columns: 1, setup: setup.subarray(0, 1) }
      : map.grid;
    this.levels = [grid];
    while (grid.setup.length > 1) this.levels.push((grid = halved(grid)));
    this.root = this.tile(this.levels.length - 1, 0, 0);
  }

  /** The parts of a tile above level 0 that hold an allowed cell. */
  children({ level, row, column }: Tile): Tile[] {
    const { rows, columns, setup } = this.levels[level - 1];
    const children: Tile[] = [];
    for (let r = 2 * row; r < Math.min(rows, 2 * row + 2); r++) {
      for (let c = 2 * column; c < Math.min(columns, 2 * column + 2); c++) {
        if (setup[r * columns + c] !== FORBIDDEN) children.push(this.tile(level - 1, r, c));
      }
    }
    return children;
  }

  cheapestCell(): Tile {
    let tile = this.root;
    while (tile.level > 0 && tile.cheapest !== FORBIDDEN) {
      tile = this.children(tile).reduce((a, b) => (b.cheapest < a.cheapest ? b : a));
    }
    return tile;
  }

  private tile(level: number, row: number, column: number): Tile {
    const { x, y } = this.map;
    const { rows, columns } = this.levels[0];
    const east = (step: number): number => borderAt(x, columns, Math.min(columns, step << level));
    const north = (step: number): number => borderAt(y, rows, Math.max(0, rows - (step << level)));
    const box = {
      x: { min: east(column), max: east(column + 1) },
      y: { min: north(row + 1), max: north(row) },
    };
    const grid = this.levels[level];
    return { level, row, column, box, cheapest: grid.setup[row * grid.columns + column] };
  }
}

function halved(fine: Grid): Grid {
  const rows = Math.ceil(fine.rows / 2);
  const columns = Math.ceil(fine.columns / 2);
  const setup = new Float64Array(rows * columns).fill(FORBIDDEN);
  for (let row = 0; row < fine.rows; row++) {
    for (let column = 0; column < fine.columns; column++) {
      const cell = (row >> 1) * columns + (column >> 1);
      setup[cell] = Math.min(setup[cell], fine.setup[row * fine.columns + column]);
    }
  }
  return { rows, columns, setup };
}
