// Lines and dots written straight into pixels. With no GPU, a canvas takes many
// times longer over each of tens of thousands of small shapes.

/** @type {Map<string, number>} */
const pixelValues = new Map();

/** A colour as the bytes of an ImageData have it. @param {string} hex */
function pixelOf(hex) {
  let value = pixelValues.get(hex);
  if (value === undefined) {
    value = parseInt(hex.slice(5, 7) + hex.slice(3, 5) + hex.slice(1, 3), 16);
    pixelValues.set(hex, value);
  }
  return value;
}

export class Dust {
  /** @param {number} width @param {number} height @param {number} ratio Device pixels in a CSS pixel. @param {string} paper */
  constructor(width, height, ratio, paper) {
    this.image = new ImageData(width, height);
    this.pixels = new Int32Array(this.image.data.buffer).fill(pixelOf(paper) | 0xff000000);
    this.width = width;
    this.height = height;
    this.ratio = ratio;
  }

  /** Mixes a colour into a pixel, red and blue in one product. @param {number} x @param {number} y @param {number} color @param {number} opacity */
  blend(x, y, color, opacity) {
    if (x < 0 || y < 0 || x >= this.width || y >= this.height) return;
    const at = y * this.width + x;
    const old = this.pixels[at];
    const share = (opacity * 256) | 0;
    const redBlue = Math.imul(old & 0xff00ff, 256 - share) + Math.imul(color & 0xff00ff, share) + 0x800080;
    const green = (old & 0xff00) * (256 - share) + (color & 0xff00) * share + 0x8000;
    this.pixels[at] = ((redBlue >>> 8) & 0xff00ff) | ((green >>> 8) & 0xff00) | 0xff000000;
  }

  /** @param {number} x @param {number} y @param {number} radius @param {string} hex @param {number} opacity */
  dot(x, y, radius, hex, opacity) {
    const color = pixelOf(hex);
    const cx = x * this.ratio, cy = y * this.ratio, reach = radius * this.ratio + 0.5;
    for (let py = Math.ceil(cy - reach); py < cy + reach; py++) {
      for (let px = Math.ceil(cx - reach); px < cx + reach; px++) {
        const cover = reach - Math.sqrt((px - cx) * (px - cx) + (py - cy) * (py - cy));
        if (cover > 0) this.blend(px, py, color, opacity * Math.min(1, cover));
      }
    }
  }

  /** Steps along the longer axis, u. @param {Drawing} d @param {number} i @param {number} j @param {number} width @param {string} hex @param {number} opacity */
  line({ x, y }, i, j, width, hex, opacity) {
    const color = pixelOf(hex);
    const steep = Math.abs(y[j] - y[i]) > Math.abs(x[j] - x[i]);
    const u = steep ? y : x, v = steep ? x : y;
    const slope = (v[j] - v[i]) / (u[j] - u[i]) || 0;
    const half = width * this.ratio / 2;
    const last = Math.min(Math.max(u[i], u[j]) * this.ratio, steep ? this.height : this.width);
    for (let along = Math.max(0, Math.ceil(Math.min(u[i], u[j]) * this.ratio)); along < last; along++) {
      const middle = v[i] * this.ratio + slope * (along - u[i] * this.ratio) + 0.5;
      for (let across = Math.floor(middle - half); across < middle + half; across++) {
        const cover = Math.min(across + 1, middle + half) - Math.max(across, middle - half);
        this.blend(steep ? across : along, steep ? along : across, color, opacity * cover);
      }
    }
  }
}
