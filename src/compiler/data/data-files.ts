import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { LIMITS, pastLimit } from "../../limits.ts";
import { Findings, Refusal, type DataFile, type Finding } from "./findings.ts";
import type {
  Content,
  DistancePairs,
  FileHost,
  FileQuery,
  FileRequest,
  PointTable,
  Polygon,
  Raster,
  Reading,
  SiteTable,
} from "./types.ts";

type Reader<T> = (file: DataFile) => Promise<T> | T;

interface Outcome<T> {
  readonly value?: T;
  readonly findings: readonly Finding[];
}

/** Enough for the files of a few open scenarios, without holding every reading for ever. */
const KEPT_READINGS = 32;

/**
 * Reads data files, each once for as long as it is unchanged. Keep one for a whole command or
 * editor session. Each reader is loaded when it is first needed.
 */
export class DataFiles {
  readonly host: FileHost;
  private readonly kept = new Map<string, { stamp: string; outcome: Promise<Outcome<unknown>> }>();

  constructor(host: FileHost) {
    this.host = host;
  }

  points(request: FileRequest): Promise<Reading<PointTable>> {
    return this.read("points", request, async (file) =>
      (await import("./places.ts")).readPoints(file),
    );
  }

  /** For `sites` and `existing`. */
  sites(request: FileRequest): Promise<Reading<SiteTable>> {
    return this.read("sites", request, async (file) =>
      (await import("./places.ts")).readSites(file),
    );
  }

  distances(request: FileRequest): Promise<Reading<DistancePairs>> {
    return this.read("distances", request, async (file) =>
      (await import("./distances.ts")).readDistances(file),
    );
  }

  grid(request: FileRequest): Promise<Reading<Raster>> {
    return this.read("grid", request, async (file) =>
      (await import("./raster.ts")).readRaster(file),
    );
  }

  polygons(request: FileRequest): Promise<Reading<readonly Polygon[]>> {
    return this.read("polygons", request, async (file) =>
      (await import("./polygons.ts")).readPolygons(file),
    );
  }

  /** What kind of data a file holds. One that cannot be read is left to the table reader to explain. */
  async contentOf(request: FileRequest): Promise<Content> {
    const { value } = await this.read("content", request, async (file) =>
      (await import("./content.ts")).contentOf(file),
    );
    return value ?? "table";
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
    const { size, stamp } = await this.host.stat(query.path).catch(unreadable(query));
    if (size > LIMITS.dataFileBytes) {
      const help = "Leave out the columns that clap does not need, or merge nearby points.";
      const subject = `\`${query.path}\``;
      throw new Refusal(
        pastLimit({ subject, count: size, limit: LIMITS.dataFileBytes, unit: "bytes", help }),
      );
    }
    const key = JSON.stringify([kind, query.block, query.path, query.settings, query.coordinates]);
    let entry = this.kept.get(key);
    if (entry?.stamp !== stamp) entry = { stamp, outcome: this.parse(query, reader) };
    this.kept.delete(key);
    this.kept.set(key, entry);
    if (this.kept.size > KEPT_READINGS) this.kept.delete(this.kept.keys().next().value!);
    try {
      return (await entry.outcome) as Outcome<T>;
    } catch (error) {
      // A lock can end without a change of stamp.
      this.kept.delete(key);
      throw error;
    }
  }

  private async parse<T>(query: FileQuery, reader: Reader<T>): Promise<Outcome<T>> {
    const bytes = await this.host.read(query.path).catch(unreadable(query));
    const findings = new Findings();
    try {
      const value = await reader({ ...query, bytes, findings });
      return { value: findings.hasErrors ? undefined : value, findings: findings.list() };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { findings: [...findings.list(), error.finding] };
    }
  }
}

function unreadable({ path }: FileQuery): (reason: Error) => never {
  return (reason) => {
    throw new Refusal({
      code: "unreadable-file",
      message: `cannot read \`${path}\`: ${reason.message}`,
      help: "A path counts from the folder that holds the scenario.",
    });
  };
}
