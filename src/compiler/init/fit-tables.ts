// The tables beside the points: distances alone, and the files that the overrides name.

import type { ColumnsRead, DataFiles, FileRequest, Reading } from "../../data/index.ts";
import { quoted } from "../../diagnostics/wording.ts";
import type { Draft } from "./draft.ts";
import { assumption, nameColumns, valueOf, type Fit, type Fitting } from "./fit.ts";

export async function holdsDistances({ files, request }: Fitting): Promise<boolean> {
  const { value } = await files.distances(request("distances"));
  // Without a header, any three columns pass for pairs.
  if (value === undefined || typeof value.columns.distance === "number") return false;
  // Any table of names and numbers passes for a matrix, so its rows and columns must share places.
  const { matrix, siteNames, pointNames } = value;
  const origins = new Set(siteNames);
  return !matrix || pointNames.some((name) => origins.has(name));
}

/** A scenario whose places are the names in a distance table. */
export async function fitDistances({ draft, files, request, file }: Fitting): Promise<Fit> {
  const reading = await files.distances(request("distances"));
  const value = valueOf(reading);
  draft.set("distances.file", file, "Its names are the places, and each point counts as 1.");
  const guesses = adoptColumns(draft, "distances", reading);
  const message =
    "the file holds distances, so its names are taken as the places, and each point counts as 1";
  const help =
    "For demands, start from the points: `clap init POINTS --set distances.file=DISTANCES`.";
  const points = Math.min(value.pointNames.length, value.siteNames.length ** 2);
  return {
    points,
    hasDemand: false,
    isPositionless: true,
    coordinates: "plane",
    assumptions: draft.has("points.file") ? guesses : [...guesses, assumption(message, help)],
  };
}

const READERS = {
  sites: "sites",
  existing: "sites",
  sources: "sources",
  sizes: "sizes",
  distances: "distances",
} as const;
export const OTHER_BLOCKS = Object.keys(READERS) as (keyof typeof READERS)[];

/** Names a table's columns, so that those that are read only when named are read. */
export async function nameOtherColumns(
  draft: Draft,
  files: DataFiles,
  request: FileRequest,
): Promise<Fit["assumptions"]> {
  const reading: Reading<ColumnsRead> =
    await files[READERS[request.block as keyof typeof READERS]](request);
  return adoptColumns(draft, request.block, reading);
}

/** Gives the guesses that naming the columns would otherwise silence. */
function adoptColumns(
  draft: Draft,
  block: string,
  { value, diagnostics }: Reading<ColumnsRead>,
): Fit["assumptions"] {
  // What cannot be read is reported when the scenario is compiled.
  if (value === undefined) return [];
  nameColumns(draft, block, { ...value.offered, ...value.columns });
  const taken = (["setup", "max_load"] as const).flatMap((role) =>
    value.offered[role] === undefined
      ? []
      : assumption(
          `${quoted(String(value.offered[role]))} is taken for \`${role}\``,
          `Check that its unit is that of the ${role === "setup" ? "other costs" : "demand"}, or change \`${block}.columns.${role}\`.`,
        ),
  );
  return [...diagnostics.filter(({ code }) => code === "assumed-columns"), ...taken];
}
