import type { Grid } from '../../../core/grid';
import { AXES, add, dot, length, scale, TIE_BREAKER, type Vec3, vec3, vectorAt } from '../../../core/vector';
import type { Anchor } from '../../../physics/anchoring/solid-anchors';

/** Easy axes with a smaller cosine than this belong to different patches, each with a sign of its own. */
const SAME_PATCH = 0.5;
/** A start that is this close to the easy axis over this share of a patch gives the sign cell by cell. */
const CLOSE = { cosine: 0.8, share: 0.9 };
/** On a curved patch, a smaller mean agreement with the start comes from the staircase alone. */
const CURVED_NOISE = 0.05;

/** The anchors of a face of the box, or of all the solids. */
export interface Surface {
  readonly anchors: readonly Anchor[];
  /** Whether they all have one easy axis. */
  readonly uniform: boolean;
}

/** Anchors whose easy axes, each times its sign, vary smoothly. */
type Patch = { readonly anchor: Anchor; readonly sign: number }[];

const AROUND = Array.from({ length: 27 }, (_, at) => vec3((axis) => (Math.floor(at / 3 ** axis) % 3) - 1));

/** Visits the anchors beside one, with the axes whose periodic faces lie between. */
function besideOf(
  anchors: readonly Anchor[],
  { cells, periodic }: Grid,
): (anchor: Anchor, visit: (other: Anchor, crossed: number[]) => void) => void {
  const ofCell = new Map<number, Anchor[]>();
  for (const anchor of anchors) ofCell.set(anchor.cell, [...(ofCell.get(anchor.cell) ?? []), anchor]);
  const strides = [1, cells[0], cells[0] * cells[1]];
  const steps = AROUND.filter((step) => AXES.every((axis) => step[axis] === 0 || cells[axis] > 1));
  return ({ cell }, visit) => {
    const index = vec3((axis) => Math.floor(cell / strides[axis]) % cells[axis]);
    for (const step of steps) {
      let other = 0;
      const crossed: number[] = [];
      for (const axis of AXES) {
        const place = index[axis] + step[axis];
        if (place < 0 || place >= cells[axis]) crossed.push(axis);
        other += strides[axis] * ((place + cells[axis]) % cells[axis]);
      }
      if (crossed.every((axis) => periodic[axis])) for (const anchor of ofCell.get(other) ?? []) visit(anchor, crossed);
    }
  };
}

/** Floods a surface. It crosses periodic faces only if `seams` gives the sign that each puts on the director. */
function patchesOf({ anchors, uniform }: Surface, grid: Grid, seams?: readonly number[]): Patch[] {
  if (uniform) return [anchors.map((anchor) => ({ anchor, sign: 1 }))];
  const beside = besideOf(anchors, grid);
  const taken = new Set<Anchor>();
  return anchors.flatMap((seed) => {
    if (taken.has(seed)) return [];
    taken.add(seed);
    const patch: Patch = [{ anchor: seed, sign: 1 }];
    for (const { anchor, sign } of patch) {
      beside(anchor, (other, crossed) => {
        const cosine = dot(anchor.easyAxis, other.easyAxis);
        if (taken.has(other) || Math.abs(cosine) < SAME_PATCH || (crossed.length > 0 && !seams)) return;
        // The two sides of a thin solid or a narrow gap are not one surface.
        if (dot(anchor.normal, other.normal) < 0) return;
        taken.add(other);
        patch.push({
          anchor: other,
          sign: crossed.reduce((product, axis) => product * (seams?.[axis] ?? 1), sign * Math.sign(cosine)),
        });
      });
    }
    return [patch];
  });
}

/** For each axis, the sum of the products of the easy axes that meet across its periodic faces, once they are smooth. */
export function seamVotes(surface: Surface, grid: Grid): number[] {
  if (surface.uniform) return AXES.map((axis) => Number(surface.anchors[0]?.offset[axis] === 0));
  const votes = [0, 0, 0];
  const beside = besideOf(surface.anchors, grid);
  for (const patch of patchesOf(surface, grid)) {
    const signs = new Map(patch.map(({ anchor, sign }) => [anchor, sign]));
    for (const { anchor, sign } of patch) {
      beside(anchor, (other, crossed) => {
        if (crossed.length === 1)
          votes[crossed[0]] += sign * (signs.get(other) ?? 0) * dot(anchor.easyAxis, other.easyAxis);
      });
    }
  }
  return votes;
}

/** The sign of a smooth patch: the one that agrees with the director, or else one that no given sign can change. */
function patchSign(patch: Patch, director: ArrayLike<number>, startSign: number): number {
  const mean = (of: (anchor: Anchor) => Vec3): number =>
    patch.reduce((sum, { anchor, sign }) => sum + sign * dot(anchor.easyAxis, of(anchor)), 0) / patch.length;
  const total = patch.reduce<Vec3>((sum, { anchor, sign }) => add(sum, scale(anchor.easyAxis, sign)), [0, 0, 0]);
  const noise = 1e-6 + CURVED_NOISE * (1 - length(total) / patch.length);
  const agreement = mean(({ cell }) => vectorAt(director, cell));
  if (Math.abs(agreement) > noise) return Math.sign(agreement);
  const votes = [mean(() => TIE_BREAKER), mean(({ normal }) => normal)];
  return (
    startSign *
    Math.sign(votes.find((vote) => Math.abs(vote) > 4 * noise) ?? (dot(patch[0].anchor.easyAxis, TIE_BREAKER) || 1))
  );
}

/** The sign that each anchor's easy axis takes. `startSign` turns with the whole director, and settles ties. */
export function signsOf(
  surface: Surface,
  grid: Grid,
  seams: readonly number[],
  director: ArrayLike<number>,
  startSign: number,
): Patch {
  return patchesOf(surface, grid, seams).flatMap((patch) => {
    if (patch.length === 0) return [];
    const whole = patchSign(patch, director, startSign);
    const cosines = patch.map(({ anchor }) => dot(anchor.easyAxis, vectorAt(director, anchor.cell)));
    const isClose = (cosine: number): boolean => Math.abs(cosine) > CLOSE.cosine;
    const followsStart = cosines.filter(isClose).length >= CLOSE.share * patch.length;
    return patch.map(({ anchor, sign }, at) => ({
      anchor,
      sign: followsStart && isClose(cosines[at]) ? Math.sign(cosines[at]) : whole * sign,
    }));
  });
}
