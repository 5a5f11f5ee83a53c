import type { Grid } from '../../shared/grid';
import type { PointDefect } from '../../shared/models/frame';
import type { Rgb } from '../../shared/render/colour-maps';
import { AXES, length, scale, subtract, type Vec3 } from '../../shared/vector';
import { MeshBuilder } from './mesh-builder';
import type { Mesh, Trail } from './scene';

const POSITIVE: Rgb = [255, 112, 67];
const NEGATIVE: Rgb = [66, 165, 245];
const TRAIL: Rgb = [255, 183, 44];
const MAX_DEFECTS = 2000;

export function defectMesh({ cells, spacing }: Grid, defects: readonly PointDefect[]): Mesh {
  const mesh = new MeshBuilder();
  const radius = Math.max(0.7, Math.max(...cells) / 90);
  for (const { position, charge } of defects.slice(0, MAX_DEFECTS)) {
    mesh.ball(scale(position, 1 / spacing), radius, charge > 0 ? POSITIVE : NEGATIVE);
  }
  return mesh.build('defects', 'glossy');
}

/** A trail is broken where its soliton crossed a periodic face. */
export function trailMesh({ cells, spacing }: Grid, trails: readonly Trail[]): Mesh {
  const mesh = new MeshBuilder();
  const radius = Math.max(...cells) / 230;
  for (const trail of trails) {
    const pieces: Vec3[][] = [];
    for (const point of trail.map((position) => scale(position, 1 / spacing))) {
      const last = pieces.at(-1)?.at(-1);
      if (!last || AXES.some((axis) => Math.abs(point[axis] - last[axis]) > cells[axis] / 2)) pieces.push([point]);
      else if (length(subtract(point, last)) > radius) pieces.at(-1)?.push(point);
    }
    for (const piece of pieces) mesh.tube(piece, radius, () => TRAIL);
  }
  return mesh.build('trails', 'matt');
}
