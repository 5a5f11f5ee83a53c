import { LARGEST_ORDER_SHARE, type WaveSpecimen } from './job';

/** In metres. A pitch of 10 µm twists by 9° in such a layer. */
const THICKEST_LAYER = 0.25e-6;
/** Layers times columns. A thicker cell gets thicker layers, but never fewer than two to a step. */
const MOST_LAYER_CELLS = 12e6;

/** The optic axes at a height given in samples: linear between the nearest two, and beyond the outermost. */
function axesAt({ counts, axes }: WaveSpecimen, height: number): Float32Array {
  const stride = 3 * counts[0] * counts[1];
  const nearest = Math.min(counts[2] - 1, Math.floor(height));
  const offset = height - nearest - 0.5;
  const layer = axes.slice(nearest * stride, (nearest + 1) * stride);
  if (counts[2] === 1) return layer;
  const side = nearest === 0 || (offset > 0 && nearest < counts[2] - 1) ? 1 : -1;
  const share = side * offset;
  const other = axes.subarray((nearest + side) * stride);
  for (let at = 0; at < stride; at += 3) {
    const own = layer[at] ** 2 + layer[at + 1] ** 2 + layer[at + 2] ** 2;
    const theirs = other[at] ** 2 + other[at + 1] ** 2 + other[at + 2] ** 2;
    const product = layer[at] * other[at] + layer[at + 1] * other[at + 1] + layer[at + 2] * other[at + 2];
    // A neighbour that is solid or over 60° away tells nothing about the way between.
    if (!(4 * product * product > own * theirs)) continue;
    const weight = product > 0 ? share : -share;
    const x = (1 - share) * layer[at] + weight * other[at];
    const y = (1 - share) * layer[at + 1] + weight * other[at + 1];
    const z = (1 - share) * layer[at + 2] + weight * other[at + 2];
    const square = Math.max(0, Math.min(LARGEST_ORDER_SHARE, own + share * (theirs - own)));
    const factor = Math.sqrt(square / (x * x + y * y + z * z));
    layer[at] = factor * x;
    layer[at + 1] = factor * y;
    layer[at + 2] = factor * z;
  }
  return layer;
}

/** Cuts the cell into so many equal steps from the bottom up, and each step into an even number of thin layers. */
export function layersOf(specimen: WaveSpecimen, steps: number): Float32Array[][] {
  const { counts, size } = specimen;
  const wanted = Math.max(counts[2], size[2] / THICKEST_LAYER);
  const affordable = MOST_LAYER_CELLS / (counts[0] * counts[1]);
  const perStep = 2 * Math.max(1, Math.min(Math.ceil(wanted / steps / 2 - 1e-6), Math.floor(affordable / steps / 2)));
  return Array.from({ length: steps }, (_, step) =>
    Array.from({ length: perStep }, (_, layer) =>
      axesAt(specimen, (counts[2] * (step + (layer + 0.5) / perStep)) / steps),
    ),
  );
}
