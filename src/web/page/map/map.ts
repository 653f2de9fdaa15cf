import {
  CRS,
  latLngBounds,
  map as leafletMap,
  popup,
  tileLayer,
  tooltip,
  type LatLng,
  type Map as LeafletMap,
  type TileLayer,
} from "leaflet";
import type { Location } from "../../../model/plan.ts";
import { FORBIDDEN, isSameAnchor, type Anchor } from "../../../model/problem.ts";
import { cellCostAt } from "../../../model/grid.ts";
import { summaryOf } from "../../../model/summary.ts";
import type { Line, View } from "../../../report/maps/outlines.ts";
import type { Town } from "../../../report/maps/towns.ts";
import { figure } from "../../../report/tables/numbers.ts";
import { demandText, moneyText } from "../../../report/units.ts";
import type { Change, Scene, ShownPlan } from "../../messages.ts";
import { button, byId, element, latestOnly } from "../dom.ts";
import { depotChoice } from "../plan-panel.ts";
import { Bearings } from "./bearings.ts";
import { DepotMarkers, type Ground } from "./depot-markers.ts";
import { Landing, nearestRow } from "./landing.ts";
import { projected, type Picture, type Projected } from "./painting.ts";
import { PictureLayer } from "./picture-layer.ts";
import { onMap, projectionOf, WORLD } from "./projection.ts";

const REACH_PIXELS = 10;
const KINDS = { sources: "Source", existing: "Existing depot", sites: "Site", points: "" } as const;

type Kind = keyof typeof KINDS;

export interface MapEvents {
  onChange(change: Change): void;
  landIn(view: View): Promise<Line[] | null>;
  townsIn(view: View, most: number): Promise<Town[]>;
  onAsk(site: Anchor): void;
}

export class ScenarioMap {
  private readonly map: LeafletMap;
  private readonly layer = new PictureLayer();
  private readonly markers: DepotMarkers;
  private readonly tip = tooltip({ direction: "top", offset: [0, -6] });
  private readonly events: MapEvents;
  private shown: (Picture & Ground & { readonly places: [Kind, Projected][] }) | null = null;
  private streets: TileLayer | null = null;
  private extent = "";
  private readonly bearings: Bearings;
  /** Only the solver's plan can be asked why. */
  private isBest = false;

  constructor(events: MapEvents) {
    this.events = events;
    this.map = leafletMap(byId("map"), {
      crs: CRS.Simple,
      minZoom: -4,
      maxZoom: 22,
      zoomSnap: 0.25,
      fadeAnimation: false,
    });
    this.map.attributionControl.setPrefix(false);
    this.map.setView([-WORLD / 2, WORLD / 2], 0).addLayer(this.layer);
    this.markers = new DepotMarkers(
      this.map,
      (change) => events.onChange(change),
      ({ anchor }, at) => {
        const question = anchor && this.question(anchor, true);
        if (question) popup().setLatLng(at).setContent(question).openOn(this.map);
      },
    );
    this.bearings = new Bearings(this.map, events.townsIn);
    this.map.on("moveend", () => this.showBearings());
    const loadLand = latestOnly(() => this.loadLand());
    // Without outlines the map is still of use, and the next move asks again.
    this.map.on("moveend", () => void loadLand(undefined).catch(() => {}));
    this.map.on("mousemove", ({ latlng, originalEvent }) =>
      this.describe(
        (originalEvent.target as Element).closest(".depot, .leaflet-popup") ? null : latlng,
      ),
    );
    this.map.on("mouseout movestart", () => this.tip.remove());
    this.map.on("click", ({ latlng }) => this.offer(latlng));
    new ResizeObserver(() => this.map.invalidateSize()).observe(byId("map"));
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () =>
      this.layer.show(this.shown),
    );
  }

  setScene(scene: Scene): void {
    const projection = projectionOf(scene);
    const kinds = (Object.keys(KINDS) as Kind[]).filter((kind) => scene[kind]?.names.length);
    const places = kinds.map((kind): [Kind, Projected] => [
      kind,
      projected(projection, scene[kind]!),
    ]);
    const [x, y] = (["x", "y"] as const).map((axis) => {
      const ranges = [scene.map[axis], ...kinds.map((kind) => summaryOf(scene[kind]![axis]))];
      return [Math.min(...ranges.map(({ min }) => min)), Math.max(...ranges.map(({ max }) => max))];
    });
    const extent = [scene.map.coordinates, x, y].join();
    const land = extent === this.extent ? (this.shown?.land ?? []) : [];
    const theme = getComputedStyle(document.body);
    this.shown = {
      scene,
      projection,
      places,
      points: places.at(-1)![1],
      land,
      plan: null,
      theme,
      landing: new Landing(scene, projection),
    };
    this.map.closePopup();
    byId("map").hidden = scene.positionless === true;
    byId("no-map").hidden = !scene.positionless;
    byId("map").classList.toggle("globe", scene.map.coordinates === "lonlat");
    this.showStreets();
    if (extent !== this.extent) {
      this.map.invalidateSize();
      const bounds = latLngBounds(onMap(projection, x[0], y[0]), onMap(projection, x[1], y[1]));
      this.map.fitBounds(bounds, {
        padding: [36, 36],
        maxZoom: scene.map.coordinates === "lonlat" ? 16 : 3,
        animate: false,
      });
    }
    this.extent = extent;
  }

  setPlan(plan: ShownPlan | null, isBest: boolean): void {
    if (!this.shown) return;
    this.isBest = isBest && plan !== null;
    this.shown = { ...this.shown, plan };
    this.layer.show(this.shown);
    this.markers.show(plan?.depots ?? [], this.shown);
    this.showBearings();
    byId("legend").dataset.has = [
      ...this.shown.places.map(([kind]) => kind),
      plan?.isUncovered.includes(1) && "uncovered",
      summaryOf(this.shown.scene.map.grid.setup).max === FORBIDDEN && "forbidden",
      summaryOf(this.shown.scene.map.grid.setup).min <
        summaryOf(this.shown.scene.map.grid.setup).largestFinite && "dear",
    ].join(" ");
  }

  /** `address` has {z}, {x} and {y} in it. With none, no tile is asked for. */
  setStreets(address: string, credit: string): void {
    this.streets?.remove();
    const attribution = element("span", {}, credit).innerHTML;
    const bounds = latLngBounds([-WORLD, 0], [0, WORLD]);
    this.streets = address
      ? tileLayer(address, { attribution, bounds, maxNativeZoom: 19, maxZoom: 22, zIndex: 1 })
      : null;
    this.showStreets();
    this.map.fire("moveend");
  }

  /** Where a new depot goes if no place is named. */
  freePlaceInMiddle(): Location | null {
    return (
      this.shown &&
      this.shown.landing.at(
        this.shown.projection.back(this.map.getCenter()),
        this.shown.plan?.depots ?? [],
      )
    );
  }

  /** Without names the map is still of use, and the next move asks again. */
  private showBearings(): void {
    if (this.shown) this.bearings.show(this.shown, this.streets !== null).catch(() => {});
  }

  private question(site: Anchor, isOpen: boolean): HTMLElement | false {
    const { scene } = this.shown!;
    const ask = (): void => {
      this.map.closePopup();
      this.events.onAsk(site);
    };
    const text = `Why ${isOpen ? "" : "not "}${scene[site.table].names[site.index]}?`;
    return this.isBest && scene.depots.placement !== "anywhere" && button(text, ask);
  }

  private showStreets(): void {
    if (this.shown?.scene.map.coordinates === "lonlat") this.streets?.addTo(this.map);
    else this.streets?.remove();
  }

  /** For more than is in view, so that a pan does not reach its edge. */
  private async loadLand(): Promise<void> {
    if (this.shown?.scene.map.coordinates !== "lonlat") return;
    const { scene, projection } = this.shown;
    const bounds = this.map.getBounds().pad(0.5);
    const [[west, south], [east, north]] = [
      projection.back(bounds.getSouthWest()),
      projection.back(bounds.getNorthEast()),
    ];
    const land = this.streets
      ? null
      : await this.events.landIn({ x: [west, east], y: [south, north] });
    if (this.shown.scene.map.coordinates !== scene.map.coordinates) return;
    // Too close for an atlas, the ground is shown as land.
    byId("map").classList.toggle("close", land === null);
    this.layer.show((this.shown = { ...this.shown, land: land ?? [] }));
  }

  private placeAt({ lng, lat }: LatLng, only?: Kind): [Kind, number] | undefined {
    const reach = REACH_PIXELS / 2 ** this.map.getZoom();
    for (const [kind, places] of this.shown?.places ?? []) {
      const row =
        (only ?? kind) === kind
          ? nearestRow(places, [lng, -lat], (_, dx, dy) => dx * dx + dy * dy <= reach * reach)
          : -1;
      if (row >= 0) return [kind, row];
    }
    return undefined;
  }

  private describe(at: LatLng | null): void {
    const lines = at && this.shown ? this.linesAbout(at, this.shown) : [];
    if (lines.length === 0) return void this.tip.remove();
    const content = element(
      "span",
      {},
      element("b", {}, lines[0]),
      ...lines.slice(1).flatMap((line) => [element("br"), line]),
    );
    this.tip.setLatLng(at!).setContent(content).addTo(this.map);
  }

  private linesAbout(at: LatLng, { scene, plan, projection }: Picture): string[] {
    const units = scene.display?.units ?? {};
    const [place, point] = [this.placeAt(at), this.placeAt(at, "points")?.[1]];
    const lines =
      place && place[0] !== "points"
        ? [`${KINDS[place[0]]} ${scene[place[0]]!.names[place[1]]}`]
        : [];
    if (point !== undefined) {
      const depot = plan?.depotOf[point] ?? -1;
      const served =
        depot < 0
          ? "Unserved"
          : `Depot ${plan!.depots[depot].number}: ${plan!.depots[depot].label}${plan!.isUncovered[point] ? ", not covered" : ""}`;
      lines.push(
        scene.points.names[point],
        `Demand ${demandText(scene.points.demand[point], units)}`,
        ...(plan ? [served] : []),
      );
    }
    const [x, y] = projection.back(at);
    const cost =
      scene.map.grid.setup.length > 1 && lines.length === 0 ? cellCostAt(scene.map, x, y) : null;
    if (cost === null) return lines;
    return [
      cost === FORBIDDEN ? "Forbidden" : `Setup ${moneyText(cost, units)}`,
      `x ${figure(x, 4)}, y ${figure(y, 4)}`,
    ];
  }

  /** What can be done at a spot. */
  private offer(at: LatLng): void {
    if (!this.shown) return;
    const { scene, plan, projection, landing } = this.shown;
    const change = (made: Change): void => {
      this.map.closePopup();
      this.events.onChange(made);
    };
    const point = this.placeAt(at, "points")?.[1];
    const to = landing.at(projection.back(at), plan?.depots ?? []);
    const choice =
      plan &&
      point !== undefined &&
      plan.depots.length > 0 &&
      depotChoice(plan, plan.depotOf[point]);
    if (choice)
      choice.onchange = () => change({ kind: "assign", point, depot: Number(choice.value) });
    const [table, index] = this.placeAt(at) ?? [];
    const site =
      table === "existing" || (table && table === scene.depots.placement)
        ? { table, index: index! }
        : to?.anchor;
    const isOpen = plan?.depots.some(({ anchor }) => isSameAnchor(anchor, site));
    const question = site && this.question(site, isOpen === true);
    if (!choice && !to && !question) return;
    const where = to?.anchor ? `at ${scene[to.anchor.table].names[to.anchor.index]}` : "here";
    const content = element(
      "div",
      { className: "offer" },
      question,
      choice && element("label", {}, `Serve ${scene.points.names[point]} from `, choice),
      to && button(`Add a depot ${where}`, () => change({ kind: "add", to })),
    );
    this.tip.remove();
    popup().setLatLng(at).setContent(content).openOn(this.map);
  }
}
