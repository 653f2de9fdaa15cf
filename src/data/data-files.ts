import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { fingerprint } from "../model/fingerprint.ts";
import { companionsOf } from "./companions.ts";
import { Findings, Refusal, tooLarge, type DataFile, type Finding } from "./findings.ts";
import type {
  Areas,
  Assignment,
  Benchmark,
  BenchmarkLayout,
  Content,
  DistancePairs,
  FileHost,
  FileQuery,
  FileRequest,
  Outlines,
  PointTable,
  Raster,
  Reading,
  SiteTable,
  SizeTable,
  SourceTable,
} from "./types.ts";

type Reader<T> = (file: DataFile) => Promise<T> | T;

interface Outcome<T> {
  readonly value?: T;
  readonly findings: readonly Finding[];
}

interface KeptFile {
  readonly stamp: string;
  /** Its bytes, and then its companions'. */
  readonly contents: Promise<Uint8Array[]>;
  /** One for each way in which the file was read. */
  readonly outcomes: Map<string, Promise<Outcome<unknown>>>;
}

/** Enough for a few open scenarios, without holding every reading for ever. */
const KEPT_FILES = 32;
const KEPT_READINGS = 6;

/**
 * Reads data files, each once for as long as it is unchanged. Keep one for a whole command or
 * editor session. Each reader is loaded when it is first needed.
 */
export class DataFiles {
  readonly host: FileHost;
  private readonly kept = new Map<string, KeptFile>();

  constructor(host: FileHost) {
    this.host = host;
  }

  async points(request: FileRequest): Promise<Reading<PointTable>> {
    return this.read("points", request, (await import("./places.ts")).readPoints);
  }

  /** For `sites` and `existing`. */
  async sites(request: FileRequest): Promise<Reading<SiteTable>> {
    return this.read("sites", request, (await import("./places.ts")).readSites);
  }

  async sources(request: FileRequest): Promise<Reading<SourceTable>> {
    return this.read("sources", request, (await import("./places.ts")).readSources);
  }

  async sizes(request: FileRequest): Promise<Reading<SizeTable>> {
    return this.read("sizes", request, (await import("./places.ts")).readSizes);
  }

  async vehicles(request: FileRequest): Promise<Reading<SizeTable>> {
    return this.read("vehicles", request, (await import("./places.ts")).readVehicles);
  }

  async distances(request: FileRequest): Promise<Reading<DistancePairs>> {
    return this.read("distances", request, (await import("./distances.ts")).readDistances);
  }

  async assignments(
    request: FileRequest,
    points: readonly string[],
    depots: readonly string[],
  ): Promise<Reading<readonly Assignment[]>> {
    const { readAssignments } = await import("./assignments.ts");
    return this.read(`assignments ${fingerprint([points, depots])}`, request, (file) =>
      readAssignments(file, { points: new Set(points), depots: new Set(depots) }),
    );
  }

  async grid(request: FileRequest): Promise<Reading<Raster>> {
    return this.read("grid", request, (await import("./raster.ts")).readRaster);
  }

  async areas(request: FileRequest): Promise<Reading<Areas>> {
    return this.read("areas", request, (await import("./polygons.ts")).readAreas);
  }

  async outlines(request: FileRequest): Promise<Reading<Outlines>> {
    return this.read("outlines", request, (await import("./polygons.ts")).readOutlines);
  }

  /** The published test problems in a file; none if it is in no such layout. */
  benchmarks(
    request: FileRequest,
    layout?: BenchmarkLayout,
  ): Promise<Reading<readonly Benchmark[]>> {
    return this.read(`benchmarks ${layout}`, request, async (file) =>
      (await import("./benchmarks/index.ts")).readBenchmarks(file, layout),
    );
  }

  /** What kind of data a file holds. One that cannot be read is left to the table reader to explain. */
  async contentOf(request: FileRequest): Promise<Content> {
    const { value } = await this.read("content", request, (await import("./content.ts")).contentOf);
    return value ?? "table";
  }

  /** A table's columns as `columns` would name them, even if its rows cannot be read. */
  async headers(request: FileRequest): Promise<readonly (string | number)[]> {
    const { value } = await this.read("headers", request, (await import("./content.ts")).headersOf);
    return value ?? [];
  }

  private async read<T>(
    kind: string,
    request: FileRequest,
    reader: Reader<T>,
  ): Promise<Reading<T>> {
    const { locate, ...query } = request;
    const { value, findings } = await this.outcomeOf(kind, query, reader).catch(
      (error: unknown): Outcome<T> => {
        if (!(error instanceof Refusal)) throw error;
        return { findings: [error.finding] };
      },
    );
    // Places in the scenario move as it is edited, so they are added after the cache.
    const diagnostics = findings.map(({ setting, ...finding }): Diagnostic => {
      const range = finding.range ?? locate?.(setting ?? "file") ?? locate?.("file");
      return { ...finding, range };
    });
    return { value, diagnostics };
  }

  private async outcomeOf<T>(
    kind: string,
    query: FileQuery,
    reader: Reader<T>,
  ): Promise<Outcome<T>> {
    const { block, path, settings, coordinates, positionsOptional, own, hasTours } = query;
    const parts = [
      { extension: "", path, ...(await this.host.stat(path).catch(unreadable(path))) },
    ];
    for (const { extension, path: other } of companionsOf(path)) {
      const found = await this.host.stat(other).catch(() => undefined);
      if (found && !parts.some((part) => part.extension === extension))
        parts.push({ extension, path: other, ...found });
    }
    const size = parts.reduce((sum, part) => sum + part.size, 0);
    if (size > LIMITS.dataFileBytes) {
      const help = "Leave out the columns that clap does not need, or merge nearby points.";
      const subject = `\`${path}\``;
      throw tooLarge({ subject, count: size, limit: LIMITS.dataFileBytes, unit: "bytes", help });
    }
    const stamp = parts.map((part) => part.extension + part.stamp).join();
    if (this.kept.get(path)?.stamp !== stamp) this.kept.delete(path);
    const file = recall(this.kept, path, KEPT_FILES, () => ({
      stamp,
      contents: Promise.all(
        parts.map((part) => this.host.read(part.path).catch(unreadable(part.path))),
      ),
      outcomes: new Map(),
    }));
    const [bytes, ...others] = await file.contents.catch((error: unknown) => {
      // A lock can end without a change of stamp.
      this.kept.delete(path);
      throw error;
    });
    const companions = Object.fromEntries(
      others.map((content, at) => [parts[at + 1].extension, content]),
    );
    const key = JSON.stringify([
      kind,
      block,
      settings,
      coordinates,
      positionsOptional,
      own,
      hasTours,
    ]);
    const make = (): Promise<Outcome<T>> =>
      parse({ ...query, bytes, companions, findings: new Findings() }, reader);
    return recall(file.outcomes, key, KEPT_READINGS, make) as Promise<Outcome<T>>;
  }
}

/** Makes a value once, and forgets the one that was used longest ago. */
function recall<T>(kept: Map<string, T>, key: string, most: number, make: () => T): T {
  const value = kept.get(key) ?? make();
  kept.delete(key);
  kept.set(key, value);
  if (kept.size > most) kept.delete(kept.keys().next().value!);
  return value;
}

async function parse<T>(file: DataFile, reader: Reader<T>): Promise<Outcome<T>> {
  const { findings } = file;
  try {
    const value = await reader(file);
    return { value: findings.hasErrors ? undefined : value, findings: findings.list() };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { findings: [...findings.list(), error.finding] };
  }
}

function unreadable(path: string): (reason: Error) => never {
  return (reason) => {
    throw new Refusal({
      code: "unreadable-file",
      message: `cannot read \`${path}\`: ${reason.message}`,
      help: "A path counts from the folder that holds the scenario.",
    });
  };
}
