import type { Frame } from '../core/frame';
import { element } from '../core/markup';
import { axesAlong } from '../core/vector';
import type { Plane } from './plane';
import type { Box } from './svg';

/** More edges than this would hide the field. */
const MOST_EDGES = 20_000;

/** The edges of a solver's mesh that lie within a cell of the plane, as SVG. */
export function meshLines({ grid, overlays }: Frame, plane: Plane, box: Box): string {
  const ends = overlays?.mesh ?? [];
  const [right, up] = axesAlong(plane.axis);
  const isNear = (at: number): boolean => Math.abs(ends[at + plane.axis] / grid.spacing - plane.at) <= 1;
  const shareAlong = (axis: number, at: number): number => ends[at + axis] / (grid.spacing * grid.cells[axis]);
  const pixel = (at: number): string =>
    `${(box.x + box.width * shareAlong(right, at)).toFixed(1)} ${(box.y + box.height * (1 - shareAlong(up, at))).toFixed(1)}`;
  const edges: string[] = [];
  for (let at = 0; at < ends.length; at += 6)
    if (isNear(at) && isNear(at + 3)) edges.push(`M${pixel(at)}L${pixel(at + 3)}`);
  if (edges.length === 0 || edges.length > MOST_EDGES) return '';
  return element('path', {
    d: edges.join(''),
    fill: 'none',
    // A middle grey shows on the dark and the light end of a map alike.
    stroke: '#8c96a3',
    'stroke-opacity': 0.7,
    'stroke-width': 0.5,
  });
}
