import { boxSize } from '../../../core/box';
import { InputError } from '../../../core/errors';
import { add, length, scale, type Vec3, vec3 } from '../../../core/vector';
import type { Cloud, Particle } from './cloud';
import { DERIVATIVES, type Fit, fit, type Neighbour, slotsAlong } from './kernel';

/** Derivatives at each particle of one medium, as weighted sums over its neighbours. Other particles' rows are empty. */
export interface Stencils {
  readonly slots: readonly number[];
  /** Row i runs from `starts[i]` to `starts[i + 1]`, and opens with the particle itself. */
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  /** By slot; empty along an axis on which nothing varies. */
  readonly weights: readonly Float64Array[];
  readonly conditions: Float64Array;
}

/** +1 for the liquid crystal and −1 for the solids. Particles on their common surface belong to both. */
export type Medium = 1 | -1;

/** Smoothing lengths in spacings: the paper's, then those tried where it gives a poor stencil. */
const SMOOTHINGS = [1.1, 1.25, 1.45, 1.7];
const WORST_CONDITION = 1e7;
/** A stencil is sound if the sizes of its weights add up to no more than this many times the particle's own. */
const SOUND_SPREAD = 3.2;
/** A pair is hidden from each other if the point between them lies this many spacings deep in the other medium. */
const HIDING_DEPTH = 0.4;

function neighbourFinder(cloud: Cloud, medium: Medium): (index: number, smoothing: number) => Neighbour[] {
  const { particles, rows, grid, axes } = cloud;
  const counts = vec3((axis) => rows[axis].places.length);
  const box = boxSize(grid);
  const bySite = new Int32Array(particles.length);
  particles.forEach(({ site }, index) => {
    bySite[site[0] + counts[0] * (site[1] + counts[1] * site[2])] = index;
  });
  const hidden = (a: Particle, b: Particle, offset: Vec3): boolean => {
    if (medium * (a.clearance + b.clearance) > length(offset)) return false;
    const depth = HIDING_DEPTH * Math.min(...axes.map((axis) => a.spacing[axis]));
    return medium * cloud.clearanceAt(add(a.position, scale(offset, 0.5))) < -depth;
  };
  return (index, smoothing) => {
    const own = particles[index];
    const window = Math.ceil(2 * smoothing);
    const [xs, ys, zs] = rows.map((_, axis) => {
      if (counts[axis] === 1) return [{ at: 0, shift: 0 }];
      return Array.from({ length: 2 * window + 1 }, (_, step) => own.site[axis] + step - window)
        .filter((at) => grid.periodic[axis] || (at >= 0 && at < counts[axis]))
        .map((at) => ({
          at: (at + window * counts[axis]) % counts[axis],
          shift: Math.floor(at / counts[axis]) * box[axis],
        }));
    });
    const found: Neighbour[] = [{ index, offset: [0, 0, 0], reach: [0, 0, 0], volume: own.volume }];
    for (const z of zs) {
      for (const y of ys) {
        for (const x of xs) {
          const other = bySite[x.at + counts[0] * (y.at + counts[1] * z.at)];
          const { position, spacing, clearance, volume } = particles[other];
          const dx = position[0] + x.shift - own.position[0];
          const dy = position[1] + y.shift - own.position[1];
          const dz = position[2] + z.shift - own.position[2];
          const rx = (2 * dx) / (smoothing * (spacing[0] + own.spacing[0]));
          const ry = (2 * dy) / (smoothing * (spacing[1] + own.spacing[1]));
          const rz = (2 * dz) / (smoothing * (spacing[2] + own.spacing[2]));
          const square = rx * rx + ry * ry + rz * rz;
          if (square >= 4 || square === 0 || medium * clearance < 0) continue;
          if (hidden(own, particles[other], [dx, dy, dz])) continue;
          found.push({ index: other, offset: [dx, dy, dz], reach: [rx, ry, rz], volume });
        }
      }
    }
    return found;
  };
}

/** A slot's share in the Laplacian at a particle, with the flux through any surface there spread over half a layer. */
export function laplacianShare({ facing, solidFacing }: Particle, medium: Medium, slot: number): number {
  return slot < 3 ? ((medium > 0 ? facing : solidFacing)?.[slot] ?? 0) : Number(slot < 6);
}

/** How far that Laplacian is from being ruled by the particle's own value. */
function spreadOf({ weights }: Fit, slots: readonly number[], particle: Particle, medium: Medium): number {
  const shares = slots.map((slot) => laplacianShare(particle, medium, slot));
  const row = weights[0].map((_, j) => shares.reduce((sum, share, at) => sum + share * weights[at][j], 0));
  return row[0] < 0 ? row.reduce((sum, weight) => sum + Math.abs(weight), 0) / -row[0] : Number.MAX_VALUE;
}

function tooThin({ position }: Particle, { grid }: Cloud, medium: Medium): InputError {
  const cell = position.map((place) => Math.floor(place / grid.spacing)).join(', ');
  return InputError.at(
    'scheme.cellsPerParticle',
    `Near cell (${cell}) the ${medium > 0 ? 'liquid crystal' : 'solid'} is under three particles thick, too few to take derivatives. Lower this, or thicken it there.`,
  );
}

/** `needs` tells which particles of the medium get a row. Throws an InputError where the medium is too thin for one. */
export function buildStencils(
  cloud: Cloud,
  medium: Medium,
  needs: (particle: Particle) => boolean = () => true,
): Stencils {
  const { particles } = cloud;
  const slots = slotsAlong(cloud.axes);
  const neighboursOf = neighbourFinder(cloud, medium);
  const starts = new Int32Array(particles.length + 1);
  const conditions = new Float64Array(particles.length);
  const columns: number[] = [];
  const weights = DERIVATIVES.map((): number[] => []);
  particles.forEach((particle, index) => {
    starts[index + 1] = columns.length;
    if (medium * particle.clearance < 0 || !needs(particle)) return;
    let best: { neighbours: Neighbour[]; fitted: Fit; spread: number } | undefined;
    for (const smoothing of SMOOTHINGS) {
      const neighbours = neighboursOf(index, smoothing);
      const fitted = fit(neighbours, scale(particle.spacing, smoothing), slots);
      if (!fitted || !(fitted.condition < WORST_CONDITION)) continue;
      const spread = spreadOf(fitted, slots, particle, medium);
      if (!best || spread < best.spread) best = { neighbours, fitted, spread };
      if (spread <= SOUND_SPREAD) break;
    }
    if (!best) throw tooThin(particle, cloud, medium);
    for (const neighbour of best.neighbours) columns.push(neighbour.index);
    for (const [at, row] of best.fitted.weights.entries()) weights[slots[at]].push(...row);
    conditions[index] = best.fitted.condition;
    starts[index + 1] = columns.length;
  });
  return {
    slots,
    starts,
    columns: Int32Array.from(columns),
    weights: weights.map((w) => Float64Array.from(w)),
    conditions,
  };
}

/** One derivative of a scalar field at a particle. */
export function derivative(stencils: Stencils, slot: number, index: number, field: Float64Array): number {
  const { starts, columns } = stencils;
  const weights = stencils.weights[slot];
  if (weights.length === 0) return 0;
  let sum = 0;
  for (let at = starts[index]; at < starts[index + 1]; at++) sum += weights[at] * field[columns[at]];
  return sum;
}

/** The derivatives of Q at a particle, five numbers to a slot. */
export function tensorDerivatives(
  { slots, starts, columns, weights }: Stencils,
  index: number,
  q: Float64Array,
  out: Float64Array,
): void {
  const end = starts[index + 1];
  for (const slot of slots) {
    const row = weights[slot];
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    let e = 0;
    for (let at = starts[index]; at < end; at++) {
      const weight = row[at];
      const j = 5 * columns[at];
      a += weight * q[j];
      b += weight * q[j + 1];
      c += weight * q[j + 2];
      d += weight * q[j + 3];
      e += weight * q[j + 4];
    }
    out[5 * slot] = a;
    out[5 * slot + 1] = b;
    out[5 * slot + 2] = c;
    out[5 * slot + 3] = d;
    out[5 * slot + 4] = e;
  }
}
