import { isAmount, meaningOf } from "./amounts.ts";
import type { Role } from "./types.ts";
import * as words from "./vocabulary.ts";
import { rankIn } from "./words.ts";

export const POINT_ROLES: readonly Role[] = ["name", "x", "y", "demand"];
export const SITE_ROLES: readonly Role[] = ["name", "x", "y", "setup", "max_load"];

const PLAIN_WORDS: Partial<Record<Role, readonly (readonly string[])[]>> = {
  name: [words.NAME, words.ID, words.PLACE],
  x: [words.X, words.LONGITUDE],
  y: [words.Y, words.LATITUDE],
  demand: [words.DEMAND],
  setup: [words.SETUP],
  max_load: [words.MAX_LOAD],
  handling: [words.EXTRAS.handling],
  max_modules: [words.EXTRAS.max_modules],
  min_load: [words.EXTRAS.min_load],
  closing: [words.EXTRAS.closing],
};

/** The role that a header plainly names, such as `y` for `Lat`. */
export function roleOfHeader(header: string, roles: readonly Role[]): Role | undefined {
  return (
    roles.find((role) => role === header) ??
    roles.find(
      (role) =>
        PLAIN_WORDS[role]?.some((list) => rankIn(list, header) >= 0) &&
        !(isAmount(role) && meaningOf(header, role) === "other"),
    )
  );
}

/** Whether a label names an amount, as the margins of a transport table do, and so hardly a place. */
export function namesAmount(label: string): boolean {
  const lists = [words.DEMAND, words.DEMAND_HINT, words.SETUP, words.EXTRAS.supply];
  return lists.some((list) => rankIn(list, label) >= 0);
}

/** The columns that a setting or a formula names: as typed if any is, else in any case or spacing. */
export function columnsNamed(headers: readonly string[], name: string): number[] {
  const loose = (text: string): string =>
    text
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[\s_-]+/g, "");
  const where = (test: (header: string) => boolean): number[] =>
    [...headers.keys()].filter((at) => test(headers[at]));
  const exact = where((header) => header === name);
  return exact.length > 0 ? exact : where((header) => loose(header) === loose(name));
}

/** The number that a spreadsheet's TRUE or FALSE counts as; else NaN. */
export function truthOf(text: string): number {
  return /^(true|false)$/i.test(text) ? Number(text.length === 4) : NaN;
}
