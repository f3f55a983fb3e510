// Paints land, hillshade, power lines, exclusions and hazards.

import { Outlines, unpack } from "atlas/data.js";
import { number } from "atlas/format.js";
import { mercatorX, mercatorY, pointBox } from "atlas/view.js";
import { t } from "atlas/words.js";

export const LAND = "#EEEADF"; // as in ground.py
const COAST = "#7F9FAE";
// A sheet of detail adds nothing while its pixels are much smaller than the screen's.
const DETAIL_FROM = 0.4;
const MAX_LABELS = 25;

export const OVERLAYS = {
  protected: { label: t("Protected area"), colour: "#009E73", kind: "area" },
  exclusions: { label: t("Exclusion"), colour: "#CC79A7", kind: "area" },
  grid: { label: t("Power line"), colour: "#6A3FB5", kind: "line" },
  faults: { label: t("Fault"), colour: "#A4133C", kind: "dashed" },
  volcanoes: { label: t("Volcano"), colour: "#8C2D04", kind: "peak" },
  tsunamis: { label: t("Tsunami run-up"), colour: "#00558C", kind: "wave" },
};

export async function readGround() {
  const { sheets, overlays } = await unpack("ground");
  for (const sheet of sheets) {
    const [west, south, east, north] = sheet.bounds;
    sheet.box = [mercatorX(west), mercatorY(north), mercatorX(east), mercatorY(south)];
    sheet.land = new Outlines(sheet.land);
    if (sheet.image) sheet.image = Object.assign(new Image(), { src: sheet.image });
  }
  await Promise.all(sheets.filter((sheet) => sheet.image).map(({ image }) => image.decode()));
  for (const overlay of overlays) {
    overlay.areas = new Outlines(overlay.areas);
    overlay.lines = new Outlines(overlay.lines);
    overlay.marks = overlay.marks.map(([lon, lat, label]) => ({
      x: mercatorX(lon),
      y: mercatorY(lat),
      label: typeof label === "number" ? `${number(label)} m` : label,
    }));
  }
  return new Ground(sheets, overlays);
}

class Ground {
  constructor(sheets, overlays) {
    Object.assign(this, { sheets, overlays });
  }

  /** The synthetic island must not show among real sites. */
  real() {
    const isReal = (part) => !part.synthetic;
    return new Ground(this.sheets.filter(isReal), this.overlays.filter(isReal));
  }

  get reliefBox() {
    return this.sheets.find((sheet) => sheet.image)?.box;
  }

  /** The overlays that have anything to show. */
  get kinds() {
    return Object.keys(OVERLAYS).filter((kind) => this.has(kind));
  }

  has(layer) {
    if (layer === "relief") return Boolean(this.reliefBox);
    return this.overlays.some(
      ({ kind, areas, lines, marks }) =>
        kind === layer && areas.x.length + lines.x.length + marks.length,
    );
  }

  paintLand(context, view, withRelief) {
    const shows = (sheet) =>
      view.meets(sheet.box) && !(sheet.isDetail && sheet.pixelM < DETAIL_FROM * view.pixelM);
    for (const sheet of this.sheets.filter(shows)) paintSheet(context, view, sheet, withRelief);
  }

  paintOverlays(context, view, isOn) {
    const shown = this.overlays.filter(({ kind }) => isOn(kind));
    for (const { kind, areas, lines, marks, bufferM } of shown) {
      const { colour } = OVERLAYS[kind];
      const bufferWidth = (2 * bufferM) / view.pixelM;
      context.fillStyle = `${colour}38`;
      for (const outlines of [areas, lines]) {
        for (const shape of outlines.shapes.keys()) {
          if (!view.trace(context, outlines, shape, bufferWidth + 8)) continue;
          if (outlines === areas) context.fill("evenodd");
          if (bufferM) stroke(context, `${colour}38`, bufferWidth);
          context.setLineDash(OVERLAYS[kind].kind === "dashed" ? [6, 4] : []);
          stroke(context, colour, outlines === areas ? 1 : 1.6);
          context.setLineDash([]);
        }
      }
      paintMarks(context, view, marks, OVERLAYS[kind]);
    }
  }
}

export function stroke(context, colour, width) {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.stroke();
}

/** Triangles, upright for a peak. Where there is room, they have their names or heights. */
function paintMarks(context, view, marks, { colour, kind }) {
  const near = marks.filter(({ x, y }) => view.meets(pointBox(x, y), 8));
  const up = kind === "peak" ? 1 : -1;
  const labelled = [];
  context.font = "11px sans-serif";
  context.fillStyle = colour;
  for (const mark of near) {
    const [x, y] = [view.x(mark.x), view.y(mark.y)];
    context.beginPath();
    context.moveTo(x, y - 6 * up);
    context.lineTo(x + 6, y + 4 * up);
    context.lineTo(x - 6, y + 4 * up);
    context.closePath();
    stroke(context, "white", 2);
    context.fill();
    const isFree = labelled.every(([a, b]) => Math.abs(a - x) > 60 || Math.abs(b - y) > 12);
    if (!mark.label || near.length > MAX_LABELS || !isFree) continue;
    labelled.push([x, y]);
    context.strokeText(mark.label, x + 9, y + 4);
    context.fillText(mark.label, x + 9, y + 4);
  }
}

/** Replaces whatever coarser sheets have painted within this one's box. The sea stays clear. */
function paintSheet(context, view, { box, land, image }, withRelief) {
  const [left, top, right, bottom] = [
    view.x(box[0]),
    view.y(box[1]),
    view.x(box[2]),
    view.y(box[3]),
  ];
  const [x, y] = [Math.round(left), Math.round(top)];
  context.save();
  context.beginPath();
  context.rect(x, y, Math.round(right) - x, Math.round(bottom) - y);
  context.clip();
  context.clearRect(0, 0, view.width, view.height);
  context.fillStyle = LAND;
  for (const shape of land.shapes.keys())
    if (view.trace(context, land, shape)) context.fill("evenodd");
  if (image && withRelief) {
    context.globalCompositeOperation = "source-atop";
    context.drawImage(image, left, top, right - left, bottom - top);
  }
  // Under the land, so that no coast shows where two of its polygons meet.
  context.globalCompositeOperation = "destination-over";
  for (const shape of land.shapes.keys())
    if (view.trace(context, land, shape)) stroke(context, COAST, 1.6);
  context.restore();
}
