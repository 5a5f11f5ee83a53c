import type { Quantity } from '../core/frame';
import type { Axis } from '../core/vector';
import { defaultColour, fieldColouring } from './colouring';
import type { Drawable } from './drawable';
import { LEGEND_WIDTH, legendSvg, planeFrame, planeLabel, planeSize, slicePicture } from './panel';
import { midPlane, widestNormal } from './plane';
import { svgDocument, text } from './svg';

const MARGIN = { left: 64, top: 34, bottom: 50 };
const LEGEND_HEIGHT = 110;
const PANEL = { width: 300, height: 230 };

/** The director in the mid-plane and, in a three-dimensional box, in a cross-section beside it, as SVG. */
export function directorSectionsSvg(drawable: Drawable, director: Quantity): string {
  const { frame, reduced } = drawable;
  const { grid } = frame;
  const normals: Axis[] = grid.cells.includes(1) ? [widestNormal(grid)] : [2, 1];
  const colouring = fieldColouring(drawable, director, defaultColour(director.name));
  const sizes = normals.map((normal) => planeSize(grid, normal, (2 * PANEL.width) / normals.length, PANEL.height));
  const height = Math.max(LEGEND_HEIGHT, ...sizes.map((size) => size.height));
  let x = 0;
  const panels = normals.map((normal, at) => {
    const plane = midPlane(grid, normal);
    const size = sizes[at];
    const box = { x: x + MARGIN.left, y: MARGIN.top + height - size.height, ...size };
    x = box.x + box.width;
    const caption = text(box.x, box.y - 10, planeLabel(grid, plane, reduced));
    return caption + slicePicture(drawable, director, plane, colouring, box) + planeFrame(grid, normal, box, reduced);
  });
  const legend = legendSvg(colouring.legend, x + 24, MARGIN.top, height);
  return svgDocument(x + 24 + LEGEND_WIDTH, MARGIN.top + height + MARGIN.bottom, ...panels, legend);
}
