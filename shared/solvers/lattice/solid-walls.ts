import source from '../../../shaders/grid/cut-cells.wgsl?raw';
import type { Assets } from '../../core/assets';
import type { Frame } from '../../core/frame';
import type { Grid } from '../../core/grid';
import { Neighbours } from '../../core/neighbours';
import { AXES, length } from '../../core/vector';
import { type Anchor, type SolidAnchors, solidAnchors } from '../../physics/anchoring/solid-anchors';
import { type CutCells, cutCells } from '../../physics/geometry/cut-cells';
import type { Solids } from '../../physics/geometry/solids';
import { type ProgramBuilder, wgsl } from './builder';
import type { Steps } from './steps';

/** In cells. The second lies within the margin that fixed steps leave, and long steps allow for the first. */
const LEAST_WALL_DISTANCE = { long: 0.25, fixed: 0.4 };
/** What a wall at a quarter of a cell does to the order's fastest rate. */
export const SLIVER_STIFFENING = 4 / 3;

/** The surfaces of the solids, as the lattice meets them. */
export interface SolidWalls extends CutCells, SolidAnchors {
  readonly cutFlow?: Frame['cutFlow'];
}

/** What the sums over cells miss of the flow and of the volume, because walls do not lie on the cells' faces. */
function cutFlowOf(grid: Grid, { owner }: Solids, { links }: CutCells, { byAxis }: SolidAnchors): Frame['cutFlow'] {
  const neighbours = new Neighbours(grid);
  const inner = links.map(({ cell, offset }) => {
    const axis = offset.findIndex((step) => step !== 0);
    return neighbours.of(cell, 2 * axis + (offset[axis] > 0 ? 1 : 0));
  });
  const normals = new Map(byAxis.flat().map(({ cell, offset, normal }) => [`${cell} ${offset}`, normal]));
  let volume = 0;
  for (const { cell, offset, share } of links) {
    const normal = normals.get(`${cell} ${offset}`) ?? offset;
    volume += (share - 0.5) * (normal[offset.findIndex((step) => step !== 0)] / length(normal)) ** 2;
  }
  // Near a wall the speed grows linearly, so the strip between it and the cell's face holds slope × width²/2. The slope is
  // that of the parabola through two cells, or of the line to the second where the first is a sliver.
  const terms = links.flatMap(({ cell, share: q }, at) => {
    const strip = (q - 0.5) ** 2 / 2;
    if (inner[at] < 0 || owner[inner[at]]) return [];
    if (q < 0.5) return [{ cell: inner[at], weight: strip / (1 + q) }];
    return [
      { cell, weight: (strip * (1 + q)) / q },
      { cell: inner[at], weight: (-strip * q) / (1 + q) },
    ];
  });
  return {
    cells: Int32Array.from(terms, ({ cell }) => cell),
    weights: Float32Array.from(terms, ({ weight }) => weight),
    volume,
  };
}

export function solidWallsOf(grid: Grid, solids: Solids, assets: Assets): SolidWalls {
  const cut = cutCells(grid, solids);
  const anchors = solidAnchors(grid, solids.parts, cut.links, assets);
  return { ...cut, ...anchors, cutFlow: cut.distances && cutFlowOf(grid, solids, cut, anchors) };
}

/** Tells the kernels where the solids cut the links. Without `distances` they all lie halfway. */
export function addWallDistances(builder: ProgramBuilder, { long }: Steps, distances?: Float32Array): void {
  builder.include(source);
  builder.define({
    WALL_DISTANCE: wgsl.field(distances && builder.allocate(1, () => distances)),
    LEAST_WALL_DISTANCE: wgsl.real(LEAST_WALL_DISTANCE[long ? 'long' : 'fixed']),
  });
}

/** One thing for the solids along each axis, made from their anchors. Unless there are corners, all three share one. */
export function forEachSolidAxis<Made>(
  walls: SolidAnchors | undefined,
  make: (anchors: readonly Anchor[]) => Made,
): Made[] {
  if (walls?.cornered) return walls.byAxis.map(make);
  const shared = make(walls?.byAxis.flat() ?? []);
  return AXES.map(() => shared);
}
