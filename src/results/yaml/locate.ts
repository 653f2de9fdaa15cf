import { EVENT_ID, getScalarValue, parseEvents, type Event } from "js-yaml";
import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import type { Source, Span } from "../../diagnostics/source.ts";
import { LIMITS } from "../../limits.ts";

/** Keys and list indexes from the root of a file. */
export type Path = readonly (string | number)[];

/** Finds values in a file that is known to parse. It does no work until it is asked. */
export class Locator {
  private events: Event[] | undefined;

  constructor(private readonly source: Source) {}

  /** Where the value at `path` or its key stands or, failing that, the nearest value around it. */
  rangeOf(path: Path, part: "key" | "value" = "value"): SourceRange | undefined {
    const events = (this.events ??= this.parse());
    let node = 1;
    let span = spanOf(events[node]);
    for (const step of path) {
      const child = this.childOf(events, node, step);
      if (child === undefined) break;
      const isField = events[node].type === EVENT_ID.MAPPING;
      const showKey = isField && (part === "key" || events[child].type !== EVENT_ID.SCALAR);
      span = spanOf(events[showKey ? child - 1 : child]) ?? spanOf(events[child - 1]);
      node = child;
    }
    return span && this.source.range(span);
  }

  /** A file too large for the general parser is in our own layout, where every line ends a value. */
  private parse(): Event[] {
    const { text } = this.source;
    const limit = LIMITS.freeYamlCharacters;
    const head = text.length > limit ? text.slice(0, text.lastIndexOf("\n", limit) + 1) : text;
    return parseEvents(head, { maxDepth: LIMITS.nesting });
  }

  private childOf(events: Event[], parent: number, step: string | number): number | undefined {
    const type = events[parent]?.type;
    if (type !== EVENT_ID.MAPPING && type !== EVENT_ID.SEQUENCE) return undefined;
    for (let at = parent + 1, index = 0; events[at].type !== EVENT_ID.POP; index++) {
      const event = events[at];
      if (type === EVENT_ID.MAPPING) {
        at = after(events, at);
        if (
          event.type === EVENT_ID.SCALAR &&
          getScalarValue(this.source.text, event) === `${step}`
        ) {
          return at;
        }
      } else if (index === Number(step)) return at;
      at = after(events, at);
    }
    return undefined;
  }
}

/** The index of the first event past a value. */
function after(events: Event[], at: number): number {
  let depth = 0;
  do {
    const { type } = events[at++];
    if (type === EVENT_ID.MAPPING || type === EVENT_ID.SEQUENCE) depth++;
    if (type === EVENT_ID.POP) depth--;
  } while (depth > 0);
  return at;
}

function spanOf(event: Event | undefined): Span | undefined {
  if (event?.type === EVENT_ID.SCALAR && event.valueStart >= 0) {
    return { start: event.valueStart, end: event.valueEnd };
  }
  return event && "start" in event ? { start: event.start, end: event.start + 1 } : undefined;
}

/** As in `cells[3].summary.mean`. */
export function formatPath(path: Path): string {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
  return steps.join("").replace(/^\./, "");
}
