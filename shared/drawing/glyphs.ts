import type { Frame, Quantity } from '../core/frame';
import { element } from '../core/markup';
import { cellAt } from '../core/sampler';
import { axesAlong, vectorAt } from '../core/vector';
import type { ColourLegend } from './colouring';
import { type Plane, planePoint } from './plane';
import type { Box } from './svg';

/** Lengths are in pixels. */
interface GlyphStyle {
  /** The least distances between glyphs, to the right and upwards. */
  readonly gaps: readonly [number, number];
  /** A glyph whose half is shorter than this is left out. */
  readonly shortest: number;
  readonly strokeWidth: number;
  /** Polylines of points (along, across), in halves of the glyph's length from its centre. */
  readonly strokes: readonly (readonly (readonly [along: number, across: number])[])[];
}

const SHAFT = [
  [-1, 0],
  [1, 0],
] as const;
const ARROWHEAD = [
  [0.55, 0.27],
  [1, 0],
  [0.55, -0.27],
] as const;
const ROD: GlyphStyle = { gaps: [15, 15], shortest: 0.3, strokeWidth: 1.4, strokes: [SHAFT] };
/** Rows of arrows lie close, to show the profile of a flow along a channel. */
const ARROW: GlyphStyle = { gaps: [30, 15], shortest: 1, strokeWidth: 1.1, strokes: [SHAFT, ARROWHEAD] };

/** The longest glyph spans this share of the distance to the next, so that none touch. */
const FILL = 0.84;
const STROKE = { fill: 'none', stroke: '#14181d', 'stroke-opacity': 0.6, 'stroke-linecap': 'round' };

/** Cells at even steps of at least `gap` pixels along a side, centred on it, and the pixels that each has to itself. */
function spaced(count: number, pixels: number, gap: number): { centres: number[]; room: number } {
  const stride = Math.ceil((gap * count) / pixels);
  const centres: number[] = [];
  for (let index = Math.floor(((count - 1) % stride) / 2); index < count; index += stride) centres.push(index + 0.5);
  return { centres, room: count > 1 ? (stride * pixels) / count : Infinity };
}

/** The path of a glyph centred on (x, y) whose tip lies (dx, dy) from there. */
function glyphPath({ strokes }: GlyphStyle, x: number, y: number, dx: number, dy: number): string {
  const pixel = ([along, across]: readonly [number, number]): string =>
    `${(x + along * dx - across * dy).toFixed(2)} ${(y + along * dy + across * dx).toFixed(2)}`;
  return strokes.map((points) => `M${points.map(pixel).join('L')}`).join('');
}

/** Rods for a director, or arrows for a vector, on a regular subset of the plane's cells, as SVG. */
export function sliceGlyphs(frame: Frame, quantity: Quantity, plane: Plane, legend: ColourLegend, box: Box): string {
  const { grid } = frame;
  const { data, components } = frame.fields[quantity.name];
  if (components !== 3 || (quantity.kind !== 'director' && quantity.kind !== 'vector')) return '';
  const style = quantity.kind === 'director' ? ROD : ARROW;
  const [right, up] = axesAlong(plane.axis);
  const columns = spaced(grid.cells[right], box.width, style.gaps[0]);
  const rows = spaced(grid.cells[up], box.height, style.gaps[1]);
  const room = Math.min(columns.room, style === ROD ? rows.room : Infinity, 2 * style.gaps[0]);
  const longest = legend.kind === 'bar' ? legend.range[1] : 1;
  const pixelsPerUnit = (FILL * room) / (2 * longest);
  let path = '';
  for (const v of rows.centres) {
    for (const u of columns.centres) {
      const value = vectorAt(data, cellAt(grid, planePoint(plane.axis, plane.at, u, v)));
      const dx = pixelsPerUnit * value[right];
      const dy = -pixelsPerUnit * value[up];
      if (!(Math.hypot(dx, dy) > style.shortest)) continue;
      const x = box.x + (box.width * u) / grid.cells[right];
      const y = box.y + box.height * (1 - v / grid.cells[up]);
      path += glyphPath(style, x, y, dx, dy);
    }
  }
  return path && element('path', { d: path, ...STROKE, 'stroke-width': style.strokeWidth });
}
