import type { SourceRange } from "../diagnostics/diagnostic.ts";
import type { Source } from "../diagnostics/source.ts";
import { LIMITS, pastLimit } from "../limits.ts";
import { abandon } from "./abandon.ts";
import type { DataFiles } from "../data/index.ts";
import { Memo } from "./memo.ts";
import type { Diagnostics } from "./diagnostics.ts";
import type { Given } from "./settings/settings.ts";

/** What all the cells of one compilation share. */
export class Context {
  readonly source: Source;
  readonly diagnostics: Diagnostics;
  readonly files: DataFiles;
  readonly memo = new Memo();
  /** By block, the columns that the scenario's formulas name. */
  wantedColumns: ReadonlyMap<string, readonly string[]> = new Map();
  /** Some formula could not be read, and may have named more. */
  mayWantMore = false;
  private readonly kindsBuilt = new Set<string>();
  private sweptValues = 0;

  constructor(source: Source, diagnostics: Diagnostics, files: DataFiles) {
    this.source = source;
    this.diagnostics = diagnostics;
    this.files = files;
  }

  /** For a fault that belongs to no statement. */
  get startOfFile(): SourceRange {
    return this.source.range({ start: 0, end: 0 });
  }

  /** The binder has made every path count from the scenario. */
  pathOf({ value }: Given<string>): string {
    return this.files.host.resolve(this.source.file, value);
  }

  /** Counts a table before it is built. The first of each kind has a limit of its own. */
  reserve(kind: string, values: number, range: SourceRange | undefined): void {
    if (!this.kindsBuilt.has(kind)) return void this.kindsBuilt.add(kind);
    this.sweptValues += values;
    if (this.sweptValues <= LIMITS.sweptValues) return;
    this.memo.once(["too many swept values"], () => {
      const subject = "the data that differs between cells";
      const help = "Sweep fewer values of the settings that change the points, grid or distances.";
      this.diagnostics.add(
        pastLimit({ subject, limit: LIMITS.sweptValues, unit: "values", help, range }),
      );
    });
    abandon();
  }
}
