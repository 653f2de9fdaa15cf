import { compileScenario, type Compilation } from "../compiler/compile.ts";
import { DataFiles } from "../data/index.ts";
import type { Source, Span } from "../diagnostics/source.ts";
import { itemsOf, walk } from "../grammar/tree.ts";
import { allSettings } from "../compiler/settings/catalog.ts";
import { inTurn } from "../in-turn.ts";
import type { Problem } from "../model/problem.ts";
import type { EditorHost } from "./host.ts";

/** All that the compiler knows of one version of a document. */
export interface Analysis extends Compilation {
  readonly uri: string;
  readonly uriOf: EditorHost["uriOf"];
  readonly source: Source;
  readonly links: readonly Link[];
  /** Each data file's stamp as it was read; null for one that could not be. */
  readonly stamps: ReadonlyMap<string, string | null>;
}

/** A path in the text: that of a data file, of an optimizer's code, or of the base. */
export interface Link {
  readonly span: Span;
  readonly path: string;
}

/** The blocks that name places. */
const RULES = allSettings().flatMap(
  ({ schema, repeatedIn }) => (schema["x-names"] && repeatedIn) || [],
);

/** Compiles documents over one cache of data files. */
export class Analyser {
  private readonly host: Omit<EditorHost, "pathOf" | "list">;
  private readonly files: DataFiles;
  private stamps = new Map<string, string | null>();
  private readonly queue = inTurn();

  constructor(host: Omit<EditorHost, "pathOf" | "list">) {
    this.host = host;
    this.files = new DataFiles({
      resolve: (scenario, path) => host.resolve(scenario, path),
      read: (path) => host.read(path),
      stat: async (path) => {
        const isFirst = !this.stamps.has(path);
        if (isFirst) this.stamps.set(path, null);
        const found = await host.stat(path);
        if (isFirst) this.stamps.set(path, found.stamp);
        return found;
      },
    });
  }

  analyse(uri: string, source: Source): Promise<Analysis> {
    return this.inTurn(async (stamps) => {
      const compilation = await compileScenario(source, { files: this.files });
      const uriOf = (path: string): string => (path === source.file ? uri : this.host.uriOf(path));
      return {
        ...compilation,
        uri,
        uriOf,
        source,
        stamps,
        links: this.linksIn(compilation, source),
      };
    });
  }

  /** The problem but for its rules, so that its places are known while a rule is half typed. */
  placesOf(source: Source): Promise<Problem | null> {
    const options = { files: this.files, problemOnly: true, ignore: RULES };
    return this.inTurn(async () => (await compileScenario(source, options)).problem);
  }

  async dataHasChanged({ stamps }: Analysis): Promise<boolean> {
    for (const [path, stamp] of stamps) {
      const now = await this.host.stat(path).catch(() => undefined);
      if ((now?.stamp ?? null) !== stamp) return true;
    }
    return false;
  }

  /** One at a time, so that each knows which files it read, and they end in the order they began. */
  private inTurn<Result>(work: (stamps: Analysis["stamps"]) => Promise<Result>): Promise<Result> {
    return this.queue(() => work((this.stamps = new Map())));
  }

  private linksIn({ tree, catalog, lineage: [{ base }] }: Compilation, source: Source): Link[] {
    const values = [...walk(tree.statements)].flatMap(({ statement, names }) =>
      statement.kind === "setting" && catalog.lookup(catalog.withoutAxisWord(names))?.isFile
        ? itemsOf(statement.value)
        : [],
    );
    return [...(base ? [base] : []), ...values].flatMap((item) =>
      (item.kind === "string" || item.kind === "word") && item.text !== ""
        ? [{ span: item, path: this.host.resolve(source.file, item.text) }]
        : [],
    );
  }
}
