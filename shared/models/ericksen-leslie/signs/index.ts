import type { Assets } from '../../../core/assets';
import type { Problem } from '../../../core/errors';
import type { Grid } from '../../../core/grid';
import { AXES, dot, scale, vectorAt } from '../../../core/vector';
import { coneCosine, easyAxisOf, strengthOf } from '../../../physics/anchoring/easy-axes';
import type { Anchor, SolidAnchors } from '../../../physics/anchoring/solid-anchors';
import { type Boundaries, type Face, facesOf } from '../../../scenario/boundaries';
import { cellsOnFace, inwardNormal } from '../../../solvers/lattice/faces';
import { overallSign } from '../../../solvers/starts/initial-director';
import { halfDefectWarning, reversedCell } from './defects';
import { orientStart, seamAgreement } from './start';
import { type Surface, seamVotes, signsOf } from './walls';

// The solver treats the director as a vector, since flipping neighbours link by link would open a toron's point defects
// into rings that the grid pins. So every sign is settled here, before the run. docs/signs.md has the rules.

/** A periodic face reverses the director if the mean product across it is below this. */
const REVERSING = -0.5;
/** A start opposes a wall where its cosine with the signed easy axis is below this. */
const OPPOSED = -0.8;

export interface Signs {
  /** For each axis, −1 if its periodic faces reverse the director, and else 1. */
  readonly seams: readonly number[];
  /** The sign of each anchor's easy axis beside a given director. */
  ofWalls(director: ArrayLike<number>): { readonly anchor: Anchor; readonly sign: number }[];
  readonly warnings: readonly Problem[];
}

const holdsAnAxis = ({ anchoring }: Pick<Anchor, 'anchoring'>): boolean => Boolean(strengthOf(anchoring));

function faceSurface(face: Face, grid: Grid, assets: Assets, solid?: ArrayLike<number>): Surface[] {
  if (face.condition.kind !== 'wall' || !holdsAnAxis(face.condition)) return [];
  const { anchoring } = face.condition;
  const normal = inwardNormal(face);
  const offset = scale(normal, -1);
  const axisAt = easyAxisOf(anchoring, `${face.path}.anchoring`, grid, assets, face.axis);
  const uniform = anchoring.kind !== 'patterned';
  const everywhere = uniform ? axisAt([0, 0, 0], normal) : undefined;
  const anchors = cellsOnFace(grid, face)
    .filter(({ cell }) => !solid?.[cell])
    .map(({ cell, point }) => ({
      cell,
      offset,
      anchoring,
      easyAxis: everywhere ?? axisAt(point, normal),
      normal,
      areaShare: 1,
    }));
  return [{ anchors, uniform }];
}

/** A pattern or a strong wall decides, since the start must yield to it. Otherwise the start does. */
function seamsOf(surfaces: readonly Surface[], grid: Grid, director: Float64Array): number[] {
  const decides = ({ anchoring }: Anchor): boolean =>
    anchoring.kind === 'patterned' || (strengthOf(anchoring) === Infinity && coneCosine(anchoring) === 1);
  const votes = surfaces.map((surface) => seamVotes({ ...surface, anchors: surface.anchors.filter(decides) }, grid));
  const agreement = seamAgreement(director, grid);
  return AXES.map((axis) => {
    const byWalls = votes.reduce((sum, vote) => sum + vote[axis], 0);
    const reverses = byWalls === 0 ? agreement[axis] < REVERSING : byWalls < 0;
    return reverses && grid.periodic[axis] && grid.cells[axis] > 1 ? -1 : 1;
  });
}

/** Orients `director` in place, and settles the signs of the periodic faces and of the walls. */
export function settleSigns(
  director: Float64Array,
  { grid, boundaries, assets }: { readonly grid: Grid; readonly boundaries: Boundaries; readonly assets: Assets },
  solids?: SolidAnchors & { readonly owner: ArrayLike<number> },
): Signs {
  orientStart(director, grid);
  const onSolids: Surface = { anchors: solids?.byAxis.flat().filter(holdsAnAxis) ?? [], uniform: false };
  const surfaces = [...facesOf(boundaries).flatMap((face) => faceSurface(face, grid, assets, solids?.owner)), onSolids];
  const seams = seamsOf(surfaces, grid, director);
  const signsOn = (surface: Surface, n: ArrayLike<number>): ReturnType<Signs['ofWalls']> =>
    signsOf(surface, grid, seams, n, overallSign(n));

  const inBulk = reversedCell(
    director,
    grid,
    seams.map((seam, axis) => (seam < 0 && seamAgreement(director, grid)[axis] > 0 ? 1 : seam)),
  );
  const opposed = signsOn(onSolids, director).find(
    ({ anchor, sign }) =>
      coneCosine(anchor.anchoring) === 1 && sign * dot(anchor.easyAxis, vectorAt(director, anchor.cell)) < OPPOSED,
  );
  const warnings =
    inBulk !== undefined
      ? [halfDefectWarning('The starting director cannot be given one sense throughout: it reverses', grid, inBulk)]
      : opposed
        ? [
            halfDefectWarning(
              'The anchoring turns so far round a solid that it comes to oppose the starting director',
              grid,
              opposed.anchor.cell,
            ),
          ]
        : [];
  return { seams, ofWalls: (n) => surfaces.flatMap((surface) => signsOn(surface, n)), warnings };
}
