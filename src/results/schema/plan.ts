import { POINT_COLUMNS } from "../documents.ts";
import { about, FIGURE, listOf, NUMBER, oneLine, record, TEXT, type Schema } from "./builders.ts";
import { COMPLETE, DATA, DIALECT, HEADER, PLAN, PROOF, SETTINGS, WHOLE_PROOF } from "./common.ts";

const ROW = oneLine({
  type: "array",
  items: [TEXT, NUMBER, NUMBER, NUMBER, about("To the point's depot; null if no route.", FIGURE)],
  minItems: POINT_COLUMNS.length,
  additionalItems: false,
});

export const PLAN_SCHEMA: Schema = {
  $schema: DIALECT,
  title: "A plan written by clap solve or clap evaluate",
  ...record({
    ...HEADER,
    fingerprint: about("Of the problem's meaning.", TEXT),
    ...PROOF,
    plan: PLAN,
    settings: SETTINGS,
    data: DATA,
    coordinates: { enum: ["plane", "lonlat"] },
    "points?": record({ columns: oneLine({ const: POINT_COLUMNS }), rows: listOf(ROW) }),
    complete: COMPLETE,
  }),
  ...WHOLE_PROOF,
};
