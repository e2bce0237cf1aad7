/** @import {Curve} from "./protocol.js" */
/** @import {Pen} from "./pen.js" */
import { bytesOf } from "./dom.js";
import { tones } from "./pen.js";

const side = 2048; // of the grid that places are counted on
const radii = [0.55, 1, 2]; // of the pens that are no character, in strokes' thicknesses

/** @param {Curve} curve */
function* placesOf(curve) {
  let [place, gap, scale] = [0, 0, 1];
  for (const byte of bytesOf(curve.places)) {
    gap += (byte & 127) * scale;
    scale *= 128;
    if (byte < 128) {
      [place, gap, scale] = [place + gap, 0, 1];
      yield [(place % side) / (side - 1), 1 - Math.floor(place / side) / (side - 1)];
    }
  }
}

/**
 * Draws a curve in an area. It puts the pen down at most once in a pixel, however dense the curve is.
 * @param {CanvasRenderingContext2D} context
 * @param {Curve} curve
 * @param {Pen} pen
 * @param {{left: number, top: number, width: number, height: number}} area
 */
export function drawCurve(context, curve, pen, area) {
  const least = Math.min(area.width, area.height);
  const [width, height] = curve.square ? [least, least] : [area.width, area.height];
  const [left, top] = [area.left + (area.width - width) / 2, area.top + (area.height - height) / 2];
  const touched = new Uint8Array(context.canvas.width * context.canvas.height);
  const radius = pen.thickness * radii[curve.pen];
  context.fillStyle = tones.stored[0];
  for (const [across, down] of placesOf(curve)) {
    const [x, y] = [left + across * width, top + down * height];
    const pixel = Math.floor(y) * context.canvas.width + Math.floor(x);
    if (touched[pixel]) continue;
    touched[pixel] = 1;
    if (radius) {
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.fill();
    } else {
      context.globalCompositeOperation = "lighten";
      pen.draw(context, String.fromCharCode(curve.pen), "stored", x - pen.width / 2, y - pen.height / 2);
      context.globalCompositeOperation = "source-over";
    }
  }
}
