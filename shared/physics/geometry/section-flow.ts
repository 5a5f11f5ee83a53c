import type { Vec3 } from '../../core/vector';
import type { Boundaries } from '../../scenario/boundaries';
import type { Channel } from '../../scenario/geometry';

/** Poiseuille flow along x through a section, for a unit pressure gradient and a unit viscosity. */
export interface SectionFlow {
  readonly area: number;
  /** The least distance across it. */
  readonly gap: number;
  readonly rate: number;
  readonly greatestSpeed: number;
}

const TERMS = 20;

/** The Fourier series for a rectangle. Without `hasEnds`, the long side is periodic. */
function betweenPlates(long: number, gap: number, hasEnds: boolean): SectionFlow {
  let rate = 1;
  let speed = 1;
  for (let term = 0; hasEnds && term < TERMS; term++) {
    const n = 2 * term + 1;
    const decay = (n * Math.PI * long) / (2 * gap);
    rate -= (192 * gap * Math.tanh(decay)) / (long * (n * Math.PI) ** 5);
    speed -= (32 * (-1) ** term) / ((n * Math.PI) ** 3 * Math.cosh(decay));
  }
  return { area: long * gap, gap, rate: (rate * long * gap ** 3) / 12, greatestSpeed: (speed * gap ** 2) / 8 };
}

/** At the low x face. Undefined where no closed form holds, as for a mesh, a mask or a box without walls. */
export function inletSection(
  channel: Channel,
  boundaries: Boundaries,
  box: Vec3,
  spacing: number,
): SectionFlow | undefined {
  if (channel.kind === 'stl' || channel.kind === 'mask') return undefined;
  if (channel.kind === 'capillary') {
    if (channel.axis !== 'x') return undefined;
    const radius = channel.radius ?? Math.min(box[1], box[2]) / 2 - spacing;
    const area = Math.PI * radius ** 2;
    return { area, gap: 2 * radius, rate: (area * radius ** 2) / 8, greatestSpeed: radius ** 2 / 4 };
  }
  const usualWidth = channel.kind === 'constriction' ? box[1] - 2 * spacing : box[1] / 2;
  const width = channel.kind === 'slab' ? box[1] : Math.min(box[1], channel.width ?? usualWidth);
  const height = Math.min(box[2], (channel.kind !== 'slab' && channel.height) || box[2]);
  const hasSides = width < box[1] || boundaries.y !== 'periodic';
  const hasPlates = height < box[2] || boundaries.z !== 'periodic';
  if (hasSides && hasPlates) return betweenPlates(Math.max(width, height), Math.min(width, height), true);
  if (hasPlates) return betweenPlates(width, height, false);
  return hasSides ? betweenPlates(height, width, false) : undefined;
}
