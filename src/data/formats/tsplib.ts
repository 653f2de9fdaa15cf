import { grouped, quoted } from "../../diagnostics/wording.ts";
import { LIMITS } from "../../limits.ts";
import { tooLarge, type DataFile } from "../findings.ts";
import { POINTS } from "../table/kinds.ts";
import { firstRows, SAMPLE_ROWS, type Cell, type Rows, type DataTable } from "../table/table.ts";
import { damaged, wrongFormat } from "./format.ts";
import { TextFile } from "./text-file.ts";

/** The lines of a section, by index: from `start` to before `end`. */
interface Section {
  readonly start: number;
  end: number;
}

const PLANE_KINDS = ["EUC_2D", "CEIL_2D", "MAN_2D", "MAX_2D", "ATT"];
const KEYWORD = /^\s*([A-Za-z_]+)\s*:?(.*)$/;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

const wordsOf = (line: string): string[] => line.trim().split(/\s+/);

/** Text that is no number stays text, so that it is reported with its place. */
function cellOf(word: string): Cell {
  return NUMBER.test(word) && Number.isFinite(Number(word)) ? Number(word) : word;
}

/** GEO writes 38°24′ as 38.24. */
function fromDegreesAndMinutes(cell: Cell): Cell {
  if (typeof cell !== "number") return cell;
  const degrees = Math.trunc(cell);
  return degrees + (5 * (cell - degrees)) / 3;
}

export class Instance {
  readonly text: TextFile;
  readonly fields = new Map<string, string>();
  private readonly sections = new Map<string, Section>();
  private readonly file: DataFile;

  constructor(file: DataFile) {
    this.file = file;
    // A node may have a line in each of several sections.
    this.text = new TextFile(file, { ...POINTS.limit, lines: 3 * LIMITS.places });
    let open: Section | undefined;
    for (let at = 0; at < this.text.count; at++) {
      const line = this.text.text(at);
      const [, word, value] = KEYWORD.exec(line) ?? [];
      const keyword = word?.toUpperCase();
      if (keyword === "EOF") break;
      if (keyword?.endsWith("_SECTION"))
        this.sections.set(keyword, (open = { start: at + 1, end: at + 1 }));
      else if (keyword && (open === undefined || line.includes(":"))) {
        this.setField(keyword, value.trim());
        open = undefined;
      } else if (open && !line.startsWith("```")) open.end = at + 1;
    }
    const nodes = this.sections.get("NODE_COORD_SECTION");
    if (nodes) this.checkSize(nodes.end - nodes.start);
  }

  private setField(keyword: string, value: string): void {
    this.fields.set(keyword, value.toUpperCase());
    if (keyword === "DIMENSION") this.checkSize(Number(value));
  }

  private checkSize(count: number): void {
    if (!(count > LIMITS.places)) return;
    const subject = `\`${this.file.path}\``;
    throw tooLarge({
      subject,
      count,
      limit: LIMITS.places,
      unit: "nodes",
      help: POINTS.limit.help,
    });
  }

  has(section: string): boolean {
    return this.sections.has(section);
  }

  /** Visits a section's lines, each of which must have so many words. */
  each(
    name: string,
    width: number | undefined,
    visit: (words: string[], at: number) => boolean | void,
  ): void {
    const { start, end } = this.sections.get(name) ?? { start: 0, end: 0 };
    for (let at = start; at < end; at++) {
      const words = wordsOf(this.text.text(at));
      if (words[0] === "") continue;
      if (width !== undefined && words.length !== width) {
        throw damaged(
          this.file,
          `has a line in ${name} that does not hold ${width} values`,
          this.text.range(at),
        );
      }
      if (visit(words, at) === false) return;
    }
  }
}

function checkKind(instance: Instance, file: DataFile): void {
  const kind = instance.fields.get("EDGE_WEIGHT_TYPE") ?? "EUC_2D";
  const help = "clap needs a position for each point: use an instance of kind EUC_2D or GEO.";
  if (kind.endsWith("_3D")) throw wrongFormat(file, `of kind ${kind}, in three dimensions`, help);
  if (!instance.has("NODE_COORD_SECTION")) {
    if (kind === "EXPLICIT")
      throw wrongFormat(file, "of kind EXPLICIT: it has distances, but no true positions", help);
    throw damaged(file, "has no NODE_COORD_SECTION");
  }
  if (kind !== "GEO" && !PLANE_KINDS.includes(kind)) {
    file.findings.warning("unused-distances", () => ({
      message: `\`${file.path}\` has distances of kind ${quoted(kind)}, which are not used`,
      help: "Distances are measured between its coordinates, as `map.distance` says.",
    }));
  }
  const isRouting = instance.fields.get("TYPE") === "CVRP";
  const missing = ["DEMAND_SECTION", "DEPOT_SECTION"].find(
    (name) => isRouting && !instance.has(name),
  );
  if (missing) throw damaged(file, `has no ${missing}`);
}

function depotsOf(instance: Instance, file: DataFile): Set<number> {
  const depots = new Set<number>();
  instance.each("DEPOT_SECTION", undefined, (words) => {
    for (const word of words) if (word !== "-1") depots.add(Number(word));
  });
  if (
    instance.has("DEPOT_SECTION") &&
    depots.size === 0 &&
    instance.fields.get("TYPE") === "CVRP"
  ) {
    throw damaged(file, "names no node in its DEPOT_SECTION");
  }
  return depots;
}

/** The nodes of a TSPLIB or CVRPLIB file, without the routing depot, which is no delivery point. */
export function openTsplib(file: DataFile): DataTable {
  const instance = new Instance(file);
  const { text, fields } = instance;
  checkKind(instance, file);
  const depots = depotsOf(instance, file);
  const hasDemand = instance.has("DEMAND_SECTION");
  const demandLines = new Map<number, number>();
  instance.each("DEMAND_SECTION", 2, ([node], at) => {
    if (demandLines.has(Number(node)))
      throw damaged(file, `gives node ${quoted(node)} a second demand`, text.range(at));
    demandLines.set(Number(node), at);
  });
  const demandLine = (node: string): number | undefined => demandLines.get(Number(node));

  let count = 0;
  const strangers = new Set(depots);
  instance.each("NODE_COORD_SECTION", 3, ([node], at) => {
    if (hasDemand && demandLine(node) === undefined)
      throw damaged(file, `has no demand for node ${quoted(node)}`, text.range(at));
    strangers.delete(Number(node));
    count++;
  });
  const dimension = fields.get("DIMENSION");
  if (dimension !== undefined && Number(dimension) !== count)
    throw damaged(file, `has ${grouped(count)} nodes, but its DIMENSION is ${quoted(dimension)}`);
  if (strangers.size > 0) throw damaged(file, "has a depot that is none of its nodes");

  const lonlat = fields.get("EDGE_WEIGHT_TYPE") === "GEO";
  const rows: Rows = {
    each: (visit) =>
      instance.each("NODE_COORD_SECTION", 3, ([node, first, second], key) => {
        if (depots.has(Number(node))) return true;
        const position = lonlat
          ? [second, first].map(cellOf).map(fromDegreesAndMinutes)
          : [cellOf(first), cellOf(second)];
        const demand = hasDemand ? [cellOf(wordsOf(text.text(demandLine(node)!))[1])] : [];
        return visit({ cells: [node, ...position, ...demand], key });
      }),
    lineOf: (key) => text.lineNumber(key),
    rangeOf(key, column) {
      if (column === undefined) return text.range(key);
      if (column === 3) return text.wordRange(demandLine(wordsOf(text.text(key))[0])!, 1);
      return text.wordRange(key, lonlat && column > 0 ? 3 - column : column);
    },
  };
  const headers = ["name", "x", "y", ...(hasDemand ? ["demand"] : [])];
  return {
    ...rows,
    headers,
    sample: firstRows(rows, SAMPLE_ROWS),
    holdsDataOnly: true,
    geometry: { x: 1, y: 2, lonlat },
  };
}
