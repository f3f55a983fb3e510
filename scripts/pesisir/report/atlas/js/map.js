// The map: what is painted on it, where it looks, and what a click hits.

import { CanvasLayer } from "atlas/canvas_layer.js";
import { byId } from "atlas/dom.js";
import { Layers } from "atlas/layers.js";
import { showLegend } from "atlas/legend.js";
import { paintSites } from "atlas/site_painter.js";
import { noSites } from "atlas/sites.js";
import { enclosing, mercatorX, mercatorY, toLatLng } from "atlas/view.js";
import { t } from "atlas/words.js";

// Leaflet's tiles, and so the online basemap, lie at 200.
const [LAND_Z, OVERLAY_Z, SITES_Z] = [150, 300, 400];
const REACH_PIXELS = 8;
const WORLD = [0.05, 0.25, 0.95, 0.7];

export class SiteMap {
  #map = L.map("map", {
    zoomSnap: 0.25,
    minZoom: 1,
    maxZoom: 18,
    scrollWheelZoom: false,
    zoomControl: false,
  }).setView([0, 0], 1);
  /** For each table on the map, the dots that were last painted. */
  #painted = [];

  constructor(onSelect, onMove) {
    const map = this.#map;
    this.layers = new Layers(
      map,
      () => this.repaint(),
      (box) => this.#fit(box, 9),
    );
    const layer = (zIndex, paint) =>
      new CanvasLayer(map, zIndex, (...canvas) => this.colours && paint(...canvas));
    this.canvases = {
      land: layer(LAND_Z, (context, view) =>
        this.ground.paintLand(context, view, this.layers.isOn("relief")),
      ),
      overlays: layer(OVERLAY_Z, (context, view) =>
        this.ground.paintOverlays(context, view, (name) => this.layers.isOn(name)),
      ),
      sites: layer(SITES_Z, (context, view) => this.#paintPlaces(context, view)),
    };
    L.control.zoom({ zoomInTitle: t("Zoom in"), zoomOutTitle: t("Zoom out") }).addTo(map);
    L.control.scale({ imperial: false }).addTo(map);
    map.attributionControl.setPrefix("Leaflet");
    // Until the map is chosen, the wheel scrolls the page.
    map
      .on("focus", () => map.scrollWheelZoom.enable())
      .on("blur", () => map.scrollWheelZoom.disable());
    map.on("moveend", onMove);
    map.on("mousemove", ({ latlng }) =>
      byId("map").classList.toggle("over-place", Boolean(this.#placeAt(latlng))),
    );
    map.on("click", ({ latlng }) => {
      const { table, row } = this.#placeAt(latlng) ?? {};
      if (table === this.sites) onSelect(row);
      else if (table) this.#describe(table, row);
    });
  }

  offer(sites, ground) {
    Object.assign(this, { sites, ground, colours: null });
    this.layers.offer(ground);
    this.canvases.land.repaint();
    this.canvases.overlays.repaint();
  }

  showSeaAlone(ground) {
    this.offer(noSites(), ground);
    this.show([], null, {});
    this.zoomTo([]);
  }

  show(rows, selected, colours) {
    Object.assign(this, { rows, selected, colours });
    this.canvases.sites.repaint();
    showLegend(this.sites, colours, this.layers);
  }

  /** Whether a row's outlet is in view. */
  inView() {
    const bounds = this.#map.getBounds();
    const { lon, lat } = this.sites.columns;
    return (row) => bounds.contains([lat.values[row], lon.values[row]]);
  }

  zoomTo(rows) {
    const boxes = rows.map((row) =>
      rows.length > 2000 ? this.sites.box(row, []) : this.sites.box(row),
    );
    const hasShapes = this.sites.shapes.reservoir.x.length > 0;
    this.#fit(
      boxes.length ? enclosing(boxes) : (this.ground.reliefBox ?? WORLD),
      hasShapes || !rows.length ? 15.5 : 10,
    );
  }

  #fit([left, top, right, bottom], maxZoom) {
    this.#map.closePopup();
    this.#map.fitBounds([toLatLng(left, top), toLatLng(right, bottom)], {
      maxZoom,
      padding: [24, 24],
      animate: false,
    });
  }

  repaint() {
    if (!this.colours) return;
    this.#map.closePopup();
    for (const canvas of Object.values(this.canvases)) canvas.repaint();
    this.show(this.rows, this.selected, this.colours);
  }

  #paintPlaces(context, view) {
    const sites = () =>
      paintSites(context, view, this.sites, this.rows, this.colours.of, this.selected);
    const layers = this.layers.seaLayers.map((layer) => [
      layer,
      layer.cases.size,
      () => layer.paint(context, view),
    ]);
    // The fewest places go on top.
    this.#painted = [...layers, [this.sites, this.sites.rows.length, sites]]
      .sort((a, b) => b[1] - a[1])
      .map(([table, , paint]) => [table, paint()]);
  }

  /** The nearest dot within reach, or else the reservoir under the pointer. */
  #placeAt({ lat, lng }) {
    const [x, y, { scale }] = [mercatorX(lng), mercatorY(lat), this.canvases.sites.view ?? {}];
    let [found, nearest] = [null, Infinity];
    for (const [table, dots] of this.#painted) {
      for (const { row, radius } of dots) {
        const pixels = Math.hypot(table.x[row] - x, table.y[row] - y) * scale;
        const holds = ({ box }) => box[0] <= x && x <= box[2] && box[1] <= y && y <= box[3];
        const isHit =
          pixels <= Math.max(radius, REACH_PIXELS) ||
          table.shapes?.reservoir.shapes[row].some(holds);
        if (isHit && pixels <= nearest) [found, nearest] = [{ table, row }, pixels];
      }
    }
    return found;
  }

  #describe(layer, row) {
    const { x: width, y: height } = this.#map.getSize();
    const size = { maxWidth: width - 90, maxHeight: height / 2 };
    this.#map.openPopup(layer.describe(row), toLatLng(layer.x[row], layer.y[row]), size);
  }
}
