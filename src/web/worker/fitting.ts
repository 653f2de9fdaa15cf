// How a dropped file is read: by a new scenario, as `clap init` writes it, or by the one that names it.
import { strFromU8, strToU8 } from "fflate";
import { compileScenario } from "../../compiler/compile.ts";
import { assumption } from "../../compiler/init/fit.ts";
import { initScenario } from "../../compiler/init/init.ts";
import { settingsIn } from "../../compiler/settings/catalog.ts";
import { DataFiles, type ColumnNames, type FileRequest, type Role } from "../../data/index.ts";
import { hasErrors, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import { ClapError } from "../../diagnostics/errors.ts";
import { Source } from "../../diagnostics/source.ts";
import { counted, listed } from "../../diagnostics/wording.ts";
import { formatSource } from "../../grammar/print/format.ts";
import { quote } from "../../grammar/strings.ts";
import type { Files } from "../messages.ts";
import { hostOf } from "./host.ts";
import { withSettings } from "./with-settings.ts";

export interface Choices {
  /** Values by path, as they would be typed. */
  readonly set: Readonly<Record<string, string>>;
  /** Whether to read a copy of the file without its faulty rows. */
  readonly leaveOut: boolean;
}

interface Attempt {
  /** Left out if no scenario can be made without other choices. */
  readonly text?: string;
  readonly columns?: ColumnNames;
  /** New files that the text names. */
  readonly files?: Readonly<Record<string, Uint8Array>>;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Fitted extends Attempt {
  readonly block: string;
  readonly roles: readonly Role[];
  readonly headers: readonly (string | number)[];
  readonly hasFaultyRows: boolean;
}

const ROW_FAULTS = ["empty-value", "not-a-number", "negative-value", "ragged-row"];
/** With more, it is the choice of columns that is at fault. */
const MOST_LEFT_OUT = 200;

/** Remembers how each table of places was last asked for, and the columns that it gave. */
class NotedFiles extends DataFiles {
  readonly noted = new Map<string, { request: FileRequest; columns?: ColumnNames }>();

  constructor(files: Files) {
    super(hostOf(files));
    for (const kind of ["points", "sites", "sources"] as const) {
      const read = this[kind].bind(this);
      this[kind] = (async (request: FileRequest) => {
        const reading = await read(request);
        this.noted.set(request.path, { request, columns: reading.value?.columns });
        return reading;
      }) as never;
    }
  }

  async compile(source: Source): Promise<readonly Diagnostic[]> {
    return (await compileScenario(source, { files: this, problemOnly: true })).diagnostics;
  }
}

/** Whether a scenario cannot read a dropped table of places, or finds other headers than before. */
export async function needsFitting(
  [before, after]: readonly Files[],
  scenario: Source,
  data: string,
): Promise<boolean> {
  const files = new NotedFiles(after);
  await files.compile(scenario);
  const { request, columns } = files.noted.get(data) ?? {};
  if (!request || !columns) return request !== undefined;
  const old = await new DataFiles(hostOf(before)).headers(request);
  return old.length > 0 && `${old}` !== `${await files.headers(request)}`;
}

/** `text` is that of the scenario which names the file, if one does. */
export async function fitted(
  folder: Files,
  name: string,
  data: string,
  { set, leaveOut }: Choices,
  text?: string,
): Promise<Fitted> {
  let [path, copy]: [string, Uint8Array?] = [data];
  let copies = 0;
  const files = new NotedFiles({
    stat: async (file) =>
      copy && file === path ? { size: copy.length, stamp: `${copies}` } : folder.stat(file),
    read: async (file) => (file === path && copy) || folder.read(file),
    names: () => folder.names(),
  });
  const read = (): Promise<Attempt> =>
    text === undefined
      ? started(files, name, [data, path], set)
      : refitted(files, new Source(name, text), [data, path], set);

  let attempt = await read();
  let faulty = faultyLines(attempt, data);
  // As Latin-1, so that the other bytes stay as they are.
  const lines = faulty.length > 0 ? strFromU8(await folder.read(data), true).split(/(?<=\n)/) : [];
  // A line is a whole row only in a text of single bytes, and if its quotes are closed.
  const isPlain = (line: number): boolean =>
    lines.length > 1 && /^[^\0"]*("[^"]*"[^\0"]*)*$/.test(lines[line - 1] ?? "\0");
  const leftOut: number[] = [];
  while (leaveOut && faulty.length > 0 && faulty.every(isPlain) && leftOut.length < MOST_LEFT_OUT) {
    // They stay as blank lines, so that the others keep their numbers.
    for (const line of faulty) lines[line - 1] = "\n";
    leftOut.push(...faulty);
    [path, copy] = [data.replace(/(\.[^.]*)?$/, "-complete$1"), strToU8(lines.join(""), true)];
    copies++;
    attempt = await read();
    faulty = faultyLines(attempt, path);
  }
  const note = `${counted(leftOut.length, "row")} left out, at ${leftOut.length > 1 ? "lines" : "line"} ${listed(leftOut.map(String))}`;
  const request = files.noted.get(path)?.request;
  const block = request?.block ?? "points";
  const roles = settingsIn([block, "columns"]).map((setting) => setting.name as Role);
  return {
    ...attempt,
    ...(copy && {
      files: { ...attempt.files, [path]: copy },
      diagnostics: [
        assumption(note, `The scenario reads a copy, \`${path}\`.`),
        ...attempt.diagnostics,
      ],
    }),
    block,
    roles: roles.filter((role) => role !== "position"),
    headers: request ? await files.headers(request) : [],
    hasFaultyRows: faulty.length > 0 && faulty.every(isPlain),
  };
}

function faultyLines({ diagnostics }: Attempt, file: string): number[] {
  if (!/\.(csv|tsv|txt|dat)$/i.test(file)) return [];
  const lines = diagnostics.flatMap(({ code, range }) =>
    ROW_FAULTS.includes(code) && range?.file === file && range.lineText ? [range.line] : [],
  );
  return [...new Set(lines)];
}

type Paths = readonly [dropped: string, read: string];

async function started(
  files: NotedFiles,
  fileName: string,
  [data, path]: Paths,
  set: Choices["set"],
): Promise<Attempt> {
  try {
    const title = data.replace(/\.[^.]*$/, "");
    const first = await initScenario({
      title,
      fileName,
      files,
      data: { path, written: path },
      set,
    });
    const text = await formatSource(new Source(fileName, first.text));
    // New tables are not among the files yet, so such a scenario is checked once it is in the editor.
    const checked = first.tables.length > 0 ? [] : await files.compile(new Source(fileName, text));
    return {
      text,
      columns: first.columns,
      files: Object.fromEntries(first.tables.map((table) => [table.name, strToU8(table.text)])),
      diagnostics: [...first.assumptions, ...checked],
    };
  } catch (error) {
    if (error instanceof ClapError) return { diagnostics: error.diagnostics };
    throw error;
  }
}

/** The scenario stays the user's. Only the columns that are gone, and those that they choose, change. */
async function refitted(
  files: NotedFiles,
  scenario: Source,
  [data, path]: Paths,
  set: Choices["set"],
): Promise<Attempt> {
  await files.compile(scenario);
  const { request } = files.noted.get(data)!;
  const headers = await files.headers(request);
  const gone = Object.entries(request.settings.columns ?? {})
    .filter(([, column]) => typeof column === "string" && !headers.includes(column))
    .map(([role]) => [`${request.block}.columns.${role}`, undefined]);
  const text = withSettings(scenario.text, {
    ...Object.fromEntries(gone),
    ...set,
    ...(path !== data && { [`${request.block}.file`]: quote(path) }),
  });
  const diagnostics = await files.compile(new Source(scenario.file, text));
  const columns = files.noted.get(path)?.columns;
  // An error elsewhere in the scenario is for the editor to show.
  return { text: columns || !hasErrors(diagnostics) ? text : undefined, columns, diagnostics };
}
