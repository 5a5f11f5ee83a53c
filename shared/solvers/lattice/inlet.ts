import { InputError } from '../../core/errors';
import { cellCount, type Grid } from '../../core/grid';
import { axesAlong } from '../../core/vector';
import { type Boundaries, type Face, facesOf } from '../../scenario/boundaries';
import { cellsOnFace } from './faces';

/**
 * The inward speed of each cell of an inlet, in lattice units: the developed profile of a Newtonian fluid in the open
 * part of the face, scaled so that it lets in `flowRate` exactly.
 */
export function inletSpeeds(
  grid: Grid,
  boundaries: Boundaries,
  face: Face,
  solid: ArrayLike<number> | undefined,
  flowRate: number,
): Float64Array {
  const cells = cellsOnFace(grid, face).map(({ cell }) => cell);
  const open = cells.map((cell) => !solid?.[cell]);
  if (!open.includes(true)) {
    throw InputError.at(face.path, 'Solids cover this inlet wholly. Move them, or put the inlet on an open face.');
  }
  const stencils = stencilsOf(grid, boundaries, face, open);
  const profile = developedProfile(stencils, open, Math.max(...axesAlong(face.axis).map((axis) => grid.cells[axis])));
  // A diagonal link carries a sixth of a cell's inflow, and one that ends on a wall only what slips there.
  const total = profile.reduce((sum, speed, at) => sum + speed * (1 - stencils[at].friction / 12), 0);
  const speeds = new Float64Array(cellCount(grid));
  for (const [at, cell] of cells.entries()) speeds[cell] = (profile[at] * flowRate) / total;
  return speeds;
}

/** The friction of a face on the cell beside it: the shear there over the cell's speed. */
export function frictionOf({ condition }: Face, spacing: number): number {
  return condition.kind !== 'wall' || condition.slip === 'free' ? 0 : 1 / (0.5 + condition.slip / spacing);
}

interface Stencil {
  readonly neighbours: readonly number[];
  readonly friction: number;
}

function stencilsOf(grid: Grid, boundaries: Boundaries, face: Face, open: readonly boolean[]): Stencil[] {
  const axes = axesAlong(face.axis);
  const width = grid.cells[axes[0]];
  const faces = facesOf(boundaries);
  return open.map((_, at) => {
    const position = [at % width, Math.floor(at / width)];
    const neighbours: number[] = [];
    let friction = 0;
    for (const [along, axis] of axes.entries()) {
      for (const side of [-1, 1]) {
        const size = grid.cells[axis];
        const next = position[along] + side;
        const wall = faces.find((other) => other.axis === axis && other.side === side && (next < 0 || next >= size));
        const neighbour = at + (((next + size) % size) - position[along]) * (along === 0 ? 1 : width);
        if (wall) friction += frictionOf(wall, grid.spacing);
        else if (!open[neighbour]) friction += 2;
        else if (neighbour !== at) neighbours.push(neighbour);
      }
    }
    return { neighbours, friction };
  });
}

/** Solves −∇²u = 1 on the face by over-relaxation. `longest` is its longer side, in cells. */
function developedProfile(stencils: readonly Stencil[], open: readonly boolean[], longest: number): Float64Array {
  if (!stencils.some(({ friction }, at) => open[at] && friction > 0)) return Float64Array.from(open, Number);

  const overRelaxation = 2 / (1 + Math.sin(Math.PI / (2 * longest)));
  const speeds = new Float64Array(open.length);
  for (let sweep = 0; sweep < 8 * longest; sweep++) {
    for (const [at, { neighbours, friction }] of stencils.entries()) {
      if (!open[at]) continue;
      const target = neighbours.reduce((sum, neighbour) => sum + speeds[neighbour], 1) / (neighbours.length + friction);
      speeds[at] += overRelaxation * (target - speeds[at]);
    }
  }
  return speeds;
}
