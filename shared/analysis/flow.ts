import { boxSize } from '../core/box';
import type { Field, Frame } from '../core/frame';
import { cellCount, cellIndex } from '../core/grid';
import { AXES, type Axis, add, length, scale, type Vec3, vec3, vectorAt } from '../core/vector';
import { type Boundaries, type Face, facesOf } from '../scenario/boundaries';
import { midplaneLayer } from './cores';

export interface FlowSummary {
  /** Over the fluid. */
  readonly meanVelocity: Vec3;
  readonly maxSpeed: number;
  /** The least and the greatest in layer ⌊nz/2⌋. */
  readonly midplaneSpeed: readonly [number, number];
  /** The mean flux through the box's sections across x, y and z. */
  readonly flux: Vec3;
}

export function summariseFlow({ grid, fields, cutFlow }: Frame): FlowSummary {
  const u = fields.velocity?.data;
  if (!u) return { meanVelocity: [0, 0, 0], maxSpeed: 0, midplaneSpeed: [0, 0], flux: [0, 0, 0] };
  const solid = fields.solid?.data;
  const layer = grid.cells[0] * grid.cells[1];
  const first = layer * midplaneLayer(grid);
  let x = 0;
  let y = 0;
  let z = 0;
  let fluid = 0;
  let fastest = 0;
  let midLeast = Infinity;
  let midMost = 0;
  for (let cell = 0, count = cellCount(grid); cell < count; cell++) {
    if (solid?.[cell]) continue;
    const ux = u[3 * cell];
    const uy = u[3 * cell + 1];
    const uz = u[3 * cell + 2];
    const square = ux * ux + uy * uy + uz * uz;
    x += ux;
    y += uy;
    z += uz;
    fluid++;
    if (square > fastest) fastest = square;
    if (cell < first || cell >= first + layer) continue;
    if (square < midLeast) midLeast = square;
    if (square > midMost) midMost = square;
  }
  const missed = (axis: number): number =>
    cutFlow?.weights.reduce((all, weight, at) => all + weight * u[3 * cutFlow.cells[at] + axis], 0) ?? 0;
  const sum: Vec3 = [x + missed(0), y + missed(1), z + missed(2)];
  return {
    meanVelocity: scale(sum, 1 / (fluid + (cutFlow?.volume ?? 0) || 1)),
    maxSpeed: Math.sqrt(fastest),
    midplaneSpeed: [Math.sqrt(Math.min(midLeast, midMost)), Math.sqrt(midMost)],
    flux: vec3((axis) => (sum[axis] * grid.spacing ** 2) / grid.cells[axis]),
  };
}

/** One component summed over the fluid cells of the layer that lies `depth` cells in from a face. */
function sumNearFace(frame: Frame, field: Field, component: number, face: Face, depth: number): [number, number] {
  const { cells } = frame.grid;
  const strides = [1, cells[0], cells[0] * cells[1]];
  const [u, v] = [(face.axis + 1) % 3, (face.axis + 2) % 3];
  const first = strides[face.axis] * (face.side < 0 ? depth : cells[face.axis] - 1 - depth);
  const solid = frame.fields.solid?.data;
  let sum = 0;
  let fluid = 0;
  for (let b = 0; b < cells[v]; b++) {
    for (let a = 0; a < cells[u]; a++) {
      const cell = first + a * strides[u] + b * strides[v];
      if (solid?.[cell]) continue;
      sum += field.data[field.components * cell + component];
      fluid++;
    }
  }
  return [sum, fluid];
}

/** The volume that leaves through these faces each second. */
function outwardFlux(frame: Frame, faces: readonly Face[]): number {
  const { velocity } = frame.fields;
  if (!velocity) return 0;
  const sum = faces.reduce((all, face) => all + face.side * sumNearFace(frame, velocity, face.axis, face, 0)[0], 0);
  return sum * frame.grid.spacing ** 2;
}

/** The mean pressure on these faces, extrapolated from the two layers next to each. */
function facePressure(frame: Frame, faces: readonly Face[]): number {
  const { pressure } = frame.fields;
  let total = 0;
  let area = 0;
  for (const face of pressure ? faces : []) {
    const [near, open] = sumNearFace(frame, pressure, 0, face, 0);
    const [far, behind] = sumNearFace(frame, pressure, 0, face, Math.min(1, frame.grid.cells[face.axis] - 1));
    total += behind > 0 ? 1.5 * near - (0.5 * open * far) / behind : near;
    area += open;
  }
  return total / (area || 1);
}

export interface Throughflow {
  readonly flowRate: number;
  readonly outflowRate: number;
  readonly pressureDrop: number;
}

/**
 * With open faces, the flow in and out and the fall in pressure between them. Otherwise the flux along the periodic axis
 * that is driven most, and the fall in pressure over one box that the body force stands for.
 */
export function throughflow(
  frame: Frame,
  boundaries: Boundaries,
  { force, share }: { force: Vec3; share: number },
  { flux }: FlowSummary,
): Throughflow {
  const facing = (kind: string): Face[] => facesOf(boundaries).filter(({ condition }) => condition.kind === kind);
  const [inlets, outlets] = [facing('inlet'), facing('outlet')];
  if (inlets.length + outlets.length > 0) {
    const open = inlets.length > 0 && outlets.length > 0;
    return {
      flowRate: 0 - outwardFlux(frame, inlets),
      outflowRate: outwardFlux(frame, outlets),
      pressureDrop: open ? facePressure(frame, inlets) - facePressure(frame, outlets) : 0,
    };
  }
  const leading = length(force) > 0 ? force : flux;
  const axis: Axis | undefined = AXES.filter((a) => frame.grid.periodic[a]).sort(
    (a, b) => Math.abs(leading[b]) - Math.abs(leading[a]),
  )[0];
  if (axis === undefined) return { flowRate: 0, outflowRate: 0, pressureDrop: 0 };
  return {
    flowRate: flux[axis],
    outflowRate: flux[axis],
    pressureDrop: share * force[axis] * boxSize(frame.grid)[axis],
  };
}

/** The way the flow is pushed in the x–y plane: by the body force, else by sliding walls, else from inlets. */
export function driveDirection(
  boundaries: Boundaries,
  bodyForce: Vec3,
  { meanVelocity }: Pick<FlowSummary, 'meanVelocity'>,
): Vec3 {
  const conditions = facesOf(boundaries).map(({ condition }) => condition);
  const walls = conditions.flatMap((condition): Vec3[] => (condition.kind === 'wall' ? [condition.velocity] : []));
  const fed = conditions.some(({ kind }) => kind === 'inlet') ? [meanVelocity] : [];
  const candidates = [bodyForce, walls.reduce(add, [0, 0, 0]), ...walls.toReversed(), ...fed];
  return candidates.find(([x, y]) => x !== 0 || y !== 0) ?? [0, 0, 0];
}

/** The in-plane velocity averaged through the depth of the fluid, at the column that holds `position`. */
export function columnVelocity({ grid, fields }: Frame, position: Vec3): Vec3 {
  if (!fields.velocity) return [0, 0, 0];
  const [i, j] = AXES.map((axis) =>
    Math.min(grid.cells[axis] - 1, Math.max(0, Math.floor(position[axis] / grid.spacing))),
  );
  const cells = Array.from({ length: grid.cells[2] }, (_, k) => cellIndex(grid, i, j, k));
  const fluid = cells.filter((cell) => !fields.solid?.data[cell]);
  const [x, y] = fluid.map((cell) => vectorAt(fields.velocity.data, cell)).reduce(add, [0, 0, 0]);
  return scale([x, y, 0], 1 / (fluid.length || 1));
}

/** The gap: the least, over the axes that confine the fluid, of its greatest width along that axis. */
export function confinement({ grid, fields }: Frame, boundaries: Boundaries): number {
  const solid = fields.solid?.data;
  const walled = new Set(
    facesOf(boundaries).flatMap(({ axis, condition }) => (condition.kind === 'wall' ? [axis] : [])),
  );
  const widths = AXES.map((axis) => {
    const count = grid.cells[axis];
    const stride = [1, grid.cells[0], grid.cells[0] * grid.cells[1]][axis];
    let widest = solid ? 0 : count;
    for (let block = 0; solid && block < solid.length && widest < count; block += stride * count) {
      for (let start = block; start < block + stride; start++) {
        let fluid = 0;
        for (let step = 0; step < count; step++) if (!solid[start + step * stride]) fluid++;
        widest = Math.max(widest, fluid);
      }
    }
    return widest < count || walled.has(axis) ? widest : Infinity;
  });
  return Math.min(...widths, Math.max(...grid.cells)) * grid.spacing;
}
