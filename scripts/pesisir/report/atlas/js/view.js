// A window on Web Mercator's unit square, and how shapes are traced in it.

const EQUATOR_M = 40075017;
const RADIANS = Math.PI / 180;

export const mercatorX = (lon) => lon / 360 + 0.5;
export const mercatorY = (lat) => 0.5 - Math.asinh(Math.tan(lat * RADIANS)) / (2 * Math.PI);
export const toLatLng = (x, y) => [
  Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) / RADIANS,
  (x - 0.5) * 360,
];
export const metresPerUnit = (y) => EQUATOR_M / Math.cosh((0.5 - y) * 2 * Math.PI);

export const pointBox = (x, y) => [x, y, x, y];

export const enclosing = (boxes) =>
  boxes.reduce((a, b) => [
    Math.min(a[0], b[0]),
    Math.min(a[1], b[1]),
    Math.max(a[2], b[2]),
    Math.max(a[3], b[3]),
  ]);

export class View {
  /** `scale` is the unit square's side in pixels. */
  constructor(left, top, scale, width, height) {
    Object.assign(this, { left, top, scale, width, height });
    this.pixelM = metresPerUnit(top + height / 2 / scale) / scale;
  }

  /** The closest view that a box fills to some share, and that is at least so wide. */
  static around([left, top, right, bottom], width, height, minWidthM, share = 0.7) {
    const fitting = share * Math.min(width / (right - left), height / (bottom - top));
    const scale = Math.min(fitting, (width * metresPerUnit(top)) / minWidthM);
    return new View(
      (left + right - width / scale) / 2,
      (top + bottom - height / scale) / 2,
      scale,
      width,
      height,
    );
  }

  x(x) {
    return (x - this.left) * this.scale;
  }

  y(y) {
    return (y - this.top) * this.scale;
  }

  meets([left, top, right, bottom], margin = 0) {
    return (
      this.x(right) >= -margin &&
      this.x(left) <= this.width + margin &&
      this.y(bottom) >= -margin &&
      this.y(top) <= this.height + margin
    );
  }

  /** A blank context on a canvas of this size, by default as sharp as the screen. */
  context(canvas, ratio = Math.min(devicePixelRatio, 2)) {
    canvas.width = Math.round(this.width * ratio);
    canvas.height = Math.round(this.height * ratio);
    const context = canvas.getContext("2d");
    context.scale(ratio, ratio);
    context.lineJoin = context.lineCap = "round";
    return context;
  }

  /** Begins a path of one shape, without the points that cannot show. False if none can. */
  trace(context, outlines, shape, margin = 8) {
    let isTraced = false;
    for (const { start, stop, box } of outlines.shapes[shape]) {
      if (!this.meets(box, margin)) continue;
      if (!isTraced) context.beginPath();
      isTraced = true;
      let lastX = this.x(outlines.x[start]);
      let lastY = this.y(outlines.y[start]);
      let lastSide = this.#side(lastX, lastY, margin);
      context.moveTo(lastX, lastY);
      for (let point = start + 1; point < stop - 1; point++) {
        const x = this.x(outlines.x[point]);
        const y = this.y(outlines.y[point]);
        if (Math.abs(x - lastX) + Math.abs(y - lastY) < 1) continue;
        const side = this.#side(x, y, margin);
        const nextSide = this.#side(
          this.x(outlines.x[point + 1]),
          this.y(outlines.y[point + 1]),
          margin,
        );
        if (lastSide & side & nextSide) continue;
        context.lineTo((lastX = x), (lastY = y));
        lastSide = side;
      }
      // A line of no length is not drawn, but a point should be.
      context.lineTo(this.x(outlines.x[stop - 1]) + 0.01, this.y(outlines.y[stop - 1]));
    }
    return isTraced;
  }

  /** A bit for each edge that a point lies beyond. */
  #side(x, y, margin) {
    return (
      (x < -margin) |
      ((x > this.width + margin) << 1) |
      ((y < -margin) << 2) |
      ((y > this.height + margin) << 3)
    );
  }
}
