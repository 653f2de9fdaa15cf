import type { Role } from "./types.ts";

export const POINT_ROLES: readonly Role[] = ["name", "x", "y", "demand"];
export const SITE_ROLES: readonly Role[] = ["name", "x", "y", "setup", "max_load"];

const ALIASES: Record<string, Role> = {
  id: "name",
  lon: "x",
  lng: "x",
  long: "x",
  longitude: "x",
  lat: "y",
  latitude: "y",
};

/** The role that a header plainly names, such as `y` for `Lat`. */
export function roleOfHeader(header: string, roles: readonly Role[]): Role | undefined {
  const key = header.toLowerCase();
  return roles.find((role) => role === key || role === ALIASES[key]);
}
