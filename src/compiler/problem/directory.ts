import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import { closest } from "../../diagnostics/suggest.ts";
import { grouped, quoted } from "../../diagnostics/wording.ts";
import { quoteAll } from "../../data/findings.ts";
import { parseValue } from "../../grammar/parse.ts";
import { quote } from "../../grammar/strings.ts";
import type { Anchor, Placement, Places } from "../../model/problem.ts";
import type { Context } from "../context.ts";
import { replacement } from "../fixes.ts";
import { standTogether, type Listings } from "./listing.ts";

/** A name as the user wrote it. */
export interface Mention {
  readonly name: string;
  readonly range: () => SourceRange;
  /** It stands in a data file, which a quick fix cannot edit. */
  readonly inFile?: boolean;
}

/** Finds the places that rules and sizes name. A name that fits none is refused, with the likely one. */
export class Directory {
  private readonly context: Context;
  private readonly listings: Listings;
  private readonly placement: Placement;
  /** How many points `points.first` keeps. */
  private readonly kept: number;

  constructor(context: Context, listings: Listings, placement: Placement, kept: number) {
    this.context = context;
    this.listings = listings;
    this.placement = placement;
    this.kept = kept;
  }

  /** Whether the name is only that of a candidate which `where` does not keep. */
  isLeftOut(name: string): boolean {
    const candidates = this.placement === "anywhere" ? null : this.listings[this.placement];
    return !!candidates?.leftOut?.has(name.normalize()) && !this.has("existing", name);
  }

  /** Undefined for a point that `points.where` or `points.first` leaves out. */
  point(mention: Mention): number | undefined {
    if (this.listings.points.leftOut?.has(mention.name.normalize())) return undefined;
    const index = this.indexIn("points", mention.name);
    if (index !== undefined) return index < this.kept ? index : undefined;
    const isDepot = this.has("sites", mention.name) || this.has("existing", mention.name);
    const why = isDepot
      ? "It is a site or an existing depot, which belongs in `sites`."
      : undefined;
    return this.refuse(mention, "point", this.listings.points.places.names, why);
  }

  existing(mention: Mention): number {
    const known = this.listings.existing?.places.names ?? [];
    return this.indexIn("existing", mention.name) ?? this.refuse(mention, "existing depot", known);
  }

  /** Two where an existing depot stands on the site or point of its name: the existing one first. */
  depots(mention: Mention, mayBeLeftOut = true): Anchor[] {
    if (mayBeLeftOut && this.isLeftOut(mention.name)) return [];
    const { placement, listings } = this;
    const tables =
      placement === "anywhere" ? (["existing"] as const) : (["existing", placement] as const);
    const anchors = tables.flatMap((table): Anchor[] => {
      const index = this.indexIn(table, mention.name);
      return index === undefined || (table === "points" && index >= this.kept)
        ? []
        : [{ table, index }];
    });
    if (anchors.length === 0) {
      const noun = { anywhere: "", sites: "site or ", points: "point or " }[placement];
      const known = tables.toReversed().flatMap((table) => listings[table]?.places.names ?? []);
      this.refuse(mention, `${noun}existing depot`, known, this.whyNoDepot(mention.name));
    }
    if (anchors.length === 2) this.checkOnePlace(mention, anchors);
    return anchors;
  }

  private whyNoDepot(name: string): string | undefined {
    const { placement } = this;
    if (this.isLeftOut(name))
      return `\`${placement}.where\` leaves it out, so it cannot open. Keep it, or remove the name.`;
    if (placement === "points" && this.has("points", name)) {
      return `\`points.first\` keeps only the first ${grouped(this.kept)}. Raise it, or remove the name.`;
    }
    const table = (["sites", "points"] as const).find((each) => this.has(each, name));
    const stand = placement === "anywhere" ? "anywhere, and so have no names" : `on ${placement}`;
    if (table)
      return `It is one of the ${table}, but new depots stand ${stand}. Set \`depots.placement = ${table}\`, or remove the name.`;
    if (placement !== "anywhere" || this.listings.existing) return undefined;
    return "New depots stand anywhere, and so have no names. Add `sites`, or set `depots.placement = points`.";
  }

  private checkOnePlace({ name, range }: Mention, anchors: readonly Anchor[]): void {
    const [old, open] = anchors.map(({ table, index }) => ({
      listing: this.listings[table]!,
      index,
    }));
    if (standTogether(old.listing.places, old.index, open.listing.places, open.index) !== false)
      return;
    this.context.diagnostics.refuse("ambiguous-name", {
      message: `${quoted(name)} names both an existing depot and one of the ${this.placement}, in different places`,
      range: range(),
      related: [
        { range: old.listing.rangeOf(old.index, "name"), message: "the existing depot" },
        { range: open.listing.rangeOf(open.index, "name"), message: "the other" },
      ],
      help: "Give the two different names.",
    });
  }

  private refuse(
    { name, range, inFile }: Mention,
    noun: string,
    known: readonly string[],
    why?: string,
  ): never {
    const meant = why ? undefined : likeliest(name, known);
    const at = range();
    return this.context.diagnostics.refuse("unknown-name", {
      message: `there is no ${noun} named ${quoted(name)}`,
      range: at,
      help:
        why ?? (meant ? `Did you mean ${quoted(meant)}?` : `The names are ${quoteAll(known, 6)}.`),
      fix: meant && !inFile ? replacement(at, isWord(meant) ? meant : quote(meant)) : undefined,
    });
  }

  private has(table: Anchor["table"], name: string): boolean {
    return this.indexIn(table, name) !== undefined;
  }

  private indexIn(table: Anchor["table"], name: string): number | undefined {
    const places: Places | undefined = this.listings[table]?.places;
    if (!places) return undefined;
    const { names } = places;
    // Data files' names are composed, and an editor may save a scenario's either way.
    const indexes = this.context.memo.once(
      [names, "index"],
      () => new Map(names.map((each, index) => [each.normalize("NFC"), index])),
    );
    return indexes.get(name.normalize("NFC"));
  }
}

/** A number that is one digit off is another place, so only another spelling of it is offered. */
function likeliest(name: string, known: readonly string[]): string | undefined {
  return /^[\d.]+$/.test(name)
    ? known.find((each) => Number(each) === Number(name))
    : closest(name, known);
}

function isWord(name: string): boolean {
  const value = parseValue(name);
  return value?.kind === "word" && value.text === name;
}
