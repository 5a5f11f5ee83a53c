import type { Json } from '../../shared/core/frame';
import type { KeyPath } from '../../shared/scenario/document';
import { asList } from './schema';

/** How a rubbing direction is told as angles: from the axis `from` towards `to`, and on a solid up towards z. */
export interface RubbingPlane {
  readonly from: number;
  readonly to: number;
  /** A solid has surfaces that face every way, so a direction on it may rise out of the x–y plane. */
  readonly mayRise: boolean;
}

/** In degrees. */
export interface RubbingAngles {
  readonly angle: number;
  readonly rise: number;
}

const DEGREE = Math.PI / 180;
const ANCHORINGS = ['anchoring', 'floor', 'ceiling', 'sides'];

/** Undefined unless the key is the direction of a planar anchoring. */
export function rubbingPlaneOf(path: KeyPath): RubbingPlane | undefined {
  const holder = String(path.at(-2));
  if (path.at(-1) !== 'direction' || !ANCHORINGS.includes(holder)) return undefined;
  const face = path.includes('boundaries') ? path[path.indexOf('boundaries') + 1] : undefined;
  if (face === 'x') return { from: 1, to: 2, mayRise: false };
  if (face === 'y') return { from: 0, to: 2, mayRise: false };
  return { from: 0, to: 1, mayRise: face !== 'z' && holder !== 'floor' && holder !== 'ceiling' };
}

export function rubbingAngles(direction: Json | undefined, { from, to, mayRise }: RubbingPlane): RubbingAngles {
  const parts = asList(direction).map(Number);
  const degrees = (y: number, x: number): number => Number((Math.atan2(y, x) / DEGREE).toFixed(6)) + 0;
  return {
    angle: degrees(parts[to], parts[from]),
    rise: mayRise ? degrees(parts[2], Math.hypot(parts[0], parts[1])) : 0,
  };
}

export function rubbingDirection({ angle, rise }: RubbingAngles, { from, to, mayRise }: RubbingPlane): number[] {
  const direction = [0, 0, mayRise ? Math.sin(rise * DEGREE) : 0];
  direction[from] = Math.cos(rise * DEGREE) * Math.cos(angle * DEGREE);
  direction[to] = Math.cos(rise * DEGREE) * Math.sin(angle * DEGREE);
  return direction.map((part) => Number(part.toFixed(12)) + 0);
}
