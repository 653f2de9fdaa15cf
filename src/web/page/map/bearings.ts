// What a reader steers by: the names of sites and towns, placed as in the report, and a scale bar.
import { Control, DomUtil, type Map as LeafletMap } from "leaflet";
import { greatCircle } from "../../../model/distance.ts";
import type { Places } from "../../../model/problem.ts";
import { placedLabels, type Label } from "../../../report/maps/labels.ts";
import type { View } from "../../../report/maps/outlines.ts";
import { scaleLength } from "../../../report/maps/scale-length.ts";
import { areCodes, TOWNS_CREDIT, type Town } from "../../../report/maps/towns.ts";
import { figure } from "../../../report/tables/numbers.ts";
import { element } from "../dom.ts";
import type { Picture } from "./painting.ts";
import { onMap } from "./projection.ts";

const MOST_PLACES = 60;
const MOST_TOWNS = 20;
/** With no more points than this, the painting names them all. */
const FEW_POINTS = 30;
const DEPOT_RADIUS = 14;

export class Bearings {
  private readonly names: HTMLElement;
  private readonly bar = element("div", { id: "scale" });
  private turn = 0;

  constructor(
    private readonly map: LeafletMap,
    private readonly townsIn: (view: View, most: number) => Promise<Town[]>,
  ) {
    this.names = map.createPane("names");
    map.on("zoomstart", () => this.names.replaceChildren());
    Object.assign(new Control({ position: "bottomleft" }), { onAdd: () => this.bar }).addTo(map);
  }

  async show(picture: Picture, hasStreets: boolean): Promise<void> {
    const { map } = this;
    const { scene, projection, plan } = picture;
    const bounds = map.getBounds();
    const [[west, south], [east, north]] = [bounds.getSouthWest(), bounds.getNorthEast()].map(
      projection.back,
    );
    const view: View = { x: [west, east], y: [south, north] };
    const { x: width, y: height } = map.getSize();
    if (width === 0 || scene.positionless) return;
    this.showScale(picture, view, width);

    const turn = ++this.turn;
    const hasCodes = areCodes(scene.points.names);
    const isGazetted = hasCodes && scene.map.coordinates === "lonlat" && !hasStreets;
    const towns = isGazetted
      ? await this.townsIn(view, MOST_TOWNS)
      : hasCodes
        ? []
        : largestIn(picture, view);
    if (turn !== this.turn) return;
    map.attributionControl.removeAttribution(TOWNS_CREDIT);
    if (isGazetted && towns.length > 0) map.attributionControl.addAttribution(TOWNS_CREDIT);

    const label = ({ name, x, y }: Town, look: Omit<Label, "x" | "y" | "texts">): Label => ({
      ...map.latLngToContainerPoint(onMap(projection, x, y)),
      ...look,
      texts: name ? [name] : [],
    });
    const depots = (plan?.depots ?? []).slice(0, MOST_PLACES).map(({ x, y, anchor }) => {
      const isNamedBelow = anchor?.table === "points" && scene.points.names.length <= FEW_POINTS;
      return { x, y, name: anchor && !isNamedBelow ? scene[anchor.table].names[anchor.index] : "" };
    });
    const others = [scene.existing, scene.sites].flatMap((places) =>
      places.names.length > MOST_PLACES ? [] : rowsOf(places),
    );
    const seen = new Set(depots.map(({ name }) => name));
    const isNew = ({ name }: Town): boolean => seen.size < seen.add(name).size;
    const labels = [
      ...depots.map((depot) => label(depot, { radius: DEPOT_RADIUS, major: true })),
      ...others.filter(isNew).map((site) => label(site, { radius: 6 })),
      ...towns.filter(isNew).map((town) => label(town, { radius: 3, hasDot: isGazetted })),
    ];
    const markup = placedLabels(labels, { left: 0, top: 0, right: width, bottom: height });
    DomUtil.setPosition(this.names, map.containerPointToLayerPoint([0, 0]));
    // The names in it are escaped.
    this.names.innerHTML = `<svg width="${width}" height="${height}" aria-hidden="true">${markup}</svg>`;
  }

  private showScale(
    { scene }: Picture,
    { x: [west, east], y: [south, north] }: View,
    pixels: number,
  ): void {
    const middle = (south + north) / 2;
    const isGlobe = scene.map.coordinates === "lonlat";
    // By a hundredth of the width, as the way along a parallel is no great circle.
    const whole = isGlobe ? 100 * greatCircle(0, middle, (east - west) / 100, middle) : east - west;
    const length = scaleLength(whole);
    this.bar.textContent = `${figure(length)}${isGlobe ? " km" : ""}`;
    this.bar.style.width = `${(pixels * length) / whole}px`;
  }
}

function rowsOf({ names, x, y }: Places, rows = [...names.keys()]): Town[] {
  return rows.map((row) => ({ name: names[row], x: x[row], y: y[row] }));
}

function largestIn(
  { scene: { points } }: Picture,
  { x: [west, east], y: [south, north] }: View,
): Town[] {
  const { names, x, y, demand } = points;
  if (names.length <= FEW_POINTS) return [];
  let rows: number[] = [];
  for (let row = 0; row < names.length; row++) {
    const isInView = x[row] > west && x[row] < east && y[row] > south && y[row] < north;
    if (!isInView || demand[row] <= demand[rows[MOST_TOWNS - 1]]) continue;
    rows = [...rows, row].sort((a, b) => demand[b] - demand[a]).slice(0, MOST_TOWNS);
  }
  return rowsOf(points, rows);
}
