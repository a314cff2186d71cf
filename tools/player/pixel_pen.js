// Stamps small discs straight into the pixels, for views with too many shapes for paths.
import { clamp } from "./geometry.js";

/** A disc is prepared for this many places within a pixel, each way. */
const SUBPIXELS = 4;

/** The coverage of the pixels of a square by a disc, for each place within a pixel.
 * @param {number} width @param {number} size */
function masksFor(width, size) {
  const masks = new Uint16Array(SUBPIXELS * SUBPIXELS * size * size);
  let at = 0;
  for (let place = 0; place < SUBPIXELS * SUBPIXELS; place++) {
    const x = width / 2 + ((place % SUBPIXELS) + 0.5) / SUBPIXELS;
    const y = width / 2 + (Math.floor(place / SUBPIXELS) + 0.5) / SUBPIXELS;
    for (let row = 0.5; row < size; row++) {
      for (let column = 0.5; column < size; column++) {
        const inside = width / 2 + 0.5 - Math.hypot(column - x, row - y);
        masks[at++] = 256 * clamp(inside, 0, Math.min(width, 1));
      }
    }
  }
  return masks;
}

/** @typedef {import("./vector_pen.js").Pen} AnyPen */

/** @implements {AnyPen} */
export class PixelPen {
  /** @param {CanvasRenderingContext2D} context @param {number} density pixels per CSS pixel */
  constructor(context, density) {
    this.context = context;
    this.density = density;
    this.image = context.createImageData(context.canvas.width, context.canvas.height);
    this.pixels = new Int32Array(this.image.data.buffer);
    this.width = this.image.width;
    this.height = this.image.height;
    this.color = 0;
    this.diameter = 1;
    this.size = 1;
    this.masks = new Uint16Array(0);
    /** Whether dots are squares, which touch and so form no patterns with the pixels. */
    this.solid = false;
  }

  /** @param {boolean} solid */
  clear(solid) {
    this.solid = solid;
    this.pixels.fill(-1);
  }

  /** @param {string} color `#rrggbb` @param {number} width */
  use(color, width) {
    const rgb = parseInt(color.slice(1), 16);
    this.color = new Int32Array(Uint8Array.of(rgb >> 16, rgb >> 8, rgb, 0xff).buffer)[0];
    this.diameter = width * this.density;
    // A thin structure must stay visible from any distance.
    if (this.solid) this.diameter = Math.max(Math.ceil(this.diameter), 2);
    this.size = Math.ceil(this.diameter) + (this.solid ? 0 : 1);
    if (!this.solid) this.masks = masksFor(this.diameter, this.size);
  }

  /** @param {number} x @param {number} y */
  dot(x, y) {
    const { pixels, masks, size, width, color, solid } = this;
    const left = x * this.density - this.diameter / 2;
    const top = y * this.density - this.diameter / 2;
    if (left < 0 || top < 0 || left + size >= width || top + size >= this.height) return;
    let pixel = (top | 0) * width + (left | 0);
    const place =
      ((top * SUBPIXELS) & (SUBPIXELS - 1)) * SUBPIXELS + ((left * SUBPIXELS) & (SUBPIXELS - 1));
    let at = place * size * size;
    for (let row = 0; row < size; row++, pixel += width - size) {
      for (let column = 0; column < size; column++, pixel++) {
        const cover = solid ? 256 : masks[at++];
        if (cover === 256) pixels[pixel] = color;
        else if (cover > 0) pixels[pixel] = blend(pixels[pixel], color, cover);
      }
    }
  }

  /** Its ends are left to the dots that every caller draws there.
   * @param {number} x @param {number} y @param {number} toX @param {number} toY */
  line(x, y, toX, toY) {
    const [right, down] = [toX - x, toY - y];
    const length = Math.sqrt(right * right + down * down) * this.density;
    const count = Math.ceil(length / Math.max(1, 0.7 * this.diameter));
    for (let index = 1; index < count; index++) {
      this.dot(x + (right * index) / count, y + (down * index) / count);
    }
  }

  finish() {
    this.context.putImageData(this.image, 0, 0);
  }
}

/** Two channels at a time. @param {number} below @param {number} above @param {number} cover */
function blend(below, above, cover) {
  const rest = 256 - cover;
  const even = Math.imul(below & 0xff00ff, rest) + Math.imul(above & 0xff00ff, cover);
  const odd = Math.imul((below >> 8) & 0xff00ff, rest) + Math.imul((above >> 8) & 0xff00ff, cover);
  return ((even >> 8) & 0xff00ff) | (odd & 0xff00ff00);
}
