// Which files the page may read. Those that the scenario on disk names were named by the user, in
// another editor, and may lie anywhere. Those typed on the page must lie in the scenario's folder.
import { realpath } from "node:fs/promises";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { compileScenario } from "../compiler/compile.ts";
import { DataFiles, type FileHost } from "../data/index.ts";
import { isScenario, Source } from "../diagnostics/source.ts";
import { causeOf } from "../files/file-errors.ts";
import { nodeFileHost } from "../files/file-host.ts";
import { Refusal } from "./refusal.ts";

const OUT_OF_REACH =
  "it lies outside the scenario's folder, or is hidden. Such a file can be named only in another editor";

export class Access {
  readonly folder: string;
  private readonly scenario: string;
  private trusted = new Set<string>();
  private trustedVersion = "";
  private typed = new Set<string>();

  /** `scenario` is an absolute path. */
  constructor(scenario: string) {
    this.scenario = scenario;
    this.folder = dirname(scenario);
  }

  /** For the text on disk. Its names replace those of the version before, as do those of a changed base. */
  async trust(text: string, stamp: string): Promise<void> {
    if ((await this.versionOf(stamp)) === this.trustedVersion) return;
    this.trusted = new Set(await this.namedBy(text, async (path) => path));
    this.trustedVersion = await this.versionOf(stamp);
  }

  /** For the texts on the page, its scenario and any dropped bases. Their names replace those before. */
  async type(texts: readonly string[]): Promise<void> {
    const named = texts.map((text) => this.namedBy(text, (path) => this.confined(path)));
    this.typed = new Set((await Promise.all(named)).flat());
  }

  isTyped(name: string): boolean {
    return this.typed.has(resolve(this.folder, name));
  }

  /** On disk the text would be trusted at the next start, so the page may not put such a path there. */
  async refuseFarNames(text: string): Promise<void> {
    for (const file of await this.namedBy(text, (path) => this.confined(path))) {
      await this.confined(file).catch((error: Refusal) => {
        if (error.status === 403)
          throw new Refusal(
            403,
            `\`${relative(this.folder, file)}\` cannot be saved in the scenario: ${error.message}.`,
          );
      });
    }
  }

  /** Where to read a file that the page asks for. */
  async locate(path: string): Promise<string> {
    const file = resolve(this.folder, path);
    if (this.trusted.has(file) || this.typed.has(file)) return this.confined(file);
    throw new Refusal(403, "the scenario does not name it");
  }

  private async versionOf(stamp: string): Promise<string> {
    const bases = [...this.trusted].filter(isScenario);
    const found = bases.map((base) => nodeFileHost.stat(base).catch(() => null));
    return JSON.stringify([stamp, await Promise.all(found)]);
  }

  private async confined(file: string): Promise<string> {
    if (this.trusted.has(file)) return file;
    // The spelling is judged first, so that the answer does not tell what exists outside.
    if (!isInside(this.folder, file)) throw new Refusal(403, OUT_OF_REACH);
    const real = await realpath(file).catch((error: unknown) => {
      throw new Refusal(404, causeOf(error));
    });
    if (!isInside(await realpath(this.folder), real)) throw new Refusal(403, OUT_OF_REACH);
    return real;
  }

  /** Only the scenarios that it extends are read: names are known without the data. */
  private async namedBy(text: string, reach: (path: string) => Promise<string>): Promise<string[]> {
    const base = (path: string): Promise<string> =>
      isScenario(path) ? reach(resolve(path)) : Promise.reject(new Error("it is not read here"));
    const host: FileHost = {
      resolve: nodeFileHost.resolve,
      stat: async (path) => nodeFileHost.stat(await base(path)),
      read: async (path) => nodeFileHost.read(await base(path)),
    };
    const options = { files: new DataFiles(host), problemOnly: true, ignore: ["points"] };
    const { dataFiles, lineage } = await compileScenario(new Source(this.scenario, text), options);
    // A base that could not be read is named all the same.
    const bases = lineage.flatMap(({ base, source }) =>
      base ? [host.resolve(source.file, base.text)] : [],
    );
    return [...dataFiles, ...bases].map((file) => resolve(file));
  }
}

function isInside(folder: string, file: string): boolean {
  const path = relative(folder, file);
  return !isAbsolute(path) && path.split(sep).every((step) => !step.startsWith("."));
}
