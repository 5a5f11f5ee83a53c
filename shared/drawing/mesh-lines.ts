import type { Frame } from '../core/frame';
import { element } from '../core/markup';
import { type Plane, planeAxes } from './slice';
import type { Box } from './svg';

/** More edges than this would hide the field. */
const MOST_EDGES = 20_000;

/** The edges of a solver's mesh that lie within a cell of the plane, as SVG. */
export function meshLines({ grid, overlays }: Frame, plane: Plane, box: Box): string {
  const ends = overlays?.mesh ?? [];
  const [right, up] = planeAxes(plane.normal);
  const isNear = (at: number): boolean => Math.abs(ends[at + plane.normal] / grid.spacing - plane.layer - 0.5) <= 1;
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
    stroke: '#000',
    'stroke-opacity': 0.35,
    'stroke-width': 0.5,
  });
}
