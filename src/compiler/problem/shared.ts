import { abandon } from "../abandon.ts";
import type { Context } from "../context.ts";
import { settingsIn } from "../settings/catalog.ts";
import type { Settings } from "../settings/settings.ts";

/** Without the fields that are undefined. */
export function defined<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}

/** The one object of this kind that has these values. Callers name every field, in one order. */
export function shared<T extends object>({ memo }: Context, kind: string, object: T): T {
  return memo.once([kind, ...Object.values(object)], () => defined(object));
}

/** A setting at its default adds nothing to a problem, and so nothing to its fingerprint. */
export function unless<T, Default extends T>(
  value: T,
  byDefault: Default,
): Exclude<T, Default & string> | undefined {
  return value === byDefault ? undefined : (value as Exclude<T, Default & string>);
}

/** A part that another part rests on. */
export function need<T>(part: T | undefined): T {
  return part === undefined ? abandon() : part;
}

const optionalIn = new Map<string, (readonly [key: string, path: string])[]>();

/** A block's numbers that have no default, such as `service.max_mean_distance`, by their fields' names. */
export function optionalNumbers(
  settings: Settings,
  block: string,
): Record<string, number | undefined> {
  if (!optionalIn.has(block)) {
    const numbers = settingsIn([block]).filter(
      ({ schema }) => schema.type === "number" && schema.default === undefined,
    );
    const camelCase = (name: string): string =>
      name.replace(/_(.)/g, (_, next: string) => next.toUpperCase());
    optionalIn.set(
      block,
      numbers.map(({ name, path }) => [camelCase(name), path]),
    );
  }
  return Object.fromEntries(
    optionalIn.get(block)!.map(([key, path]) => [key, settings.optional<number>(path)]),
  );
}
