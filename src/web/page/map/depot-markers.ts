import { divIcon, marker, type LatLng, type Map as LeafletMap, type Marker } from "leaflet";
import type { Location } from "../../../model/plan.ts";
import type { Change, ShownDepot } from "../../messages.ts";
import { element } from "../dom.ts";
import type { Landing } from "./landing.ts";
import { badgeStyle } from "./painting.ts";
import { onMap, type Pair, type Projection } from "./projection.ts";

const MOST_MARKERS = 500;
const STEP_PIXELS = 8;
const HEADINGS: Record<string, Pair> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export interface Ground {
  readonly projection: Projection;
  readonly landing: Landing;
}

/** The depots, which a pointer drags and the arrow keys move. Markers are kept, so that a drag and the focus last. */
export class DepotMarkers {
  private readonly map: LeafletMap;
  private readonly onChange: (change: Change) => void;
  private readonly markers: Marker[] = [];
  private depots: readonly ShownDepot[] = [];
  private ground!: Ground;
  private dragged: Marker | null = null;

  constructor(
    map: LeafletMap,
    onChange: (change: Change) => void,
    private readonly onClick: (depot: ShownDepot, at: LatLng) => void,
  ) {
    [this.map, this.onChange] = [map, onChange];
  }

  show(depots: readonly ShownDepot[], ground: Ground): void {
    [this.depots, this.ground] = [depots, ground];
    const shown = depots.slice(0, MOST_MARKERS);
    for (const spare of this.markers.splice(shown.length)) {
      if (spare.getElement() === document.activeElement)
        (this.markers.at(-1)?.getElement() ?? this.map.getContainer()).focus();
      spare.remove();
    }
    shown.forEach(({ x, y, anchor, number, label, detail, isBroken }, index) => {
      const pin = (this.markers[index] ??= this.create(index));
      if (pin !== this.dragged) pin.setLatLng(onMap(ground.projection, x, y));
      const isExisting = anchor?.table === "existing";
      pin.dragging![isExisting ? "disable" : "enable"]();
      pin.setTooltipContent(
        element("span", {}, element("b", {}, `Depot ${number}: ${label}`), element("br"), detail),
      );
      const icon = pin.getElement()!;
      icon.firstChild!.textContent = `${number}`;
      icon.ariaLabel = `Depot ${number}: ${label}. ${isExisting ? "" : "Arrow keys move it. "}Delete removes it.`;
      icon.classList.toggle("existing", isExisting);
      icon.classList.toggle("broken", isBroken);
    });
  }

  private create(index: number): Marker {
    const face = element("span");
    Object.assign(face.style, badgeStyle(index));
    const icon = divIcon({ className: "depot", html: face, iconSize: [26, 26] });
    const pin = marker([0, 0], { icon, draggable: true })
      .bindTooltip("", { direction: "top", offset: [0, -12] })
      .addTo(this.map);
    const move = (to: Location | null): void =>
      void (to && this.onChange({ kind: "move", depot: index, to }));
    const landAt = (at: LatLng, heading?: Pair): Location | null =>
      this.ground.landing.at(
        this.ground.projection.back(at),
        this.depots.toSpliced(index, 1),
        heading,
      );
    pin.on("click", () => this.onClick(this.depots[index], pin.getLatLng()));
    pin.on("dragstart", () => (this.dragged = pin));
    pin.on("drag", () => move(landAt(pin.getLatLng())));
    pin.on("dragend", () => {
      this.dragged = null;
      move(landAt(pin.getLatLng()));
    });
    pin.getElement()!.addEventListener("keydown", (event) => {
      const heading = HEADINGS[event.key];
      const { anchor } = this.depots[index];
      if (event.key === "Delete" || event.key === "Backspace") {
        this.onChange({ kind: "remove", depot: index });
      } else if (heading && anchor?.table !== "existing") {
        const step = anchor ? 0 : STEP_PIXELS * (event.shiftKey ? 5 : 1);
        const ahead = this.map.unproject(
          this.map.project(pin.getLatLng()).add([step * heading[0], step * heading[1]]),
        );
        move(
          anchor
            ? this.ground.landing.at(
                [this.depots[index].x, this.depots[index].y],
                this.depots,
                heading,
              )
            : landAt(ahead),
        );
      } else return;
      event.preventDefault();
      event.stopPropagation();
    });
    return pin;
  }
}
