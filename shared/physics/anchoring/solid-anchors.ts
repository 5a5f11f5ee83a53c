import type { Assets } from '../../core/assets';
import type { Grid } from '../../core/grid';
import { AXES, add, dot, scale, subtract, type Vec3 } from '../../core/vector';
import type { Anchoring } from '../../scenario/anchoring';
import { type CutLink, centreOf } from '../geometry/cut-cells';
import type { SolidPart } from '../geometry/solids';
import { type EasyAxis, easyAxisOf } from './easy-axes';

/** Surfaces whose normals have a smaller cosine than this meet at an edge. */
const SMOOTH = 0.5;

/** How the surface that cuts a link holds the director. */
export interface Anchor {
  readonly cell: number;
  readonly offset: Vec3;
  readonly anchoring: Anchoring;
  readonly easyAxis: Vec3;
  readonly normal: Vec3;
  /** True area per area of the staircase. */
  readonly areaShare: number;
}

export interface SolidAnchors {
  /** For the links along x, y and z. */
  readonly byAxis: readonly (readonly Anchor[])[];
  /** Whether some cell lies in a corner, so that its anchors differ from one axis to another. */
  readonly cornered: boolean;
}

/** The anchor of each cut link. Where the surface is smooth, a cell's links share that of its nearest point. */
export function solidAnchors(
  grid: Grid,
  parts: readonly SolidPart[],
  links: readonly CutLink[],
  assets: Assets,
): SolidAnchors {
  const easyAxes = new Map<Anchoring, EasyAxis>();
  const anchorAt = (link: CutLink, point: Vec3, normal: Vec3): Anchor => {
    const { anchoring, path } = parts[link.part].anchoringFacing(normal);
    const easyAxis = easyAxes.get(anchoring) ?? easyAxisOf(anchoring, path, grid, assets, 2);
    easyAxes.set(anchoring, easyAxis);
    const areaShare = 1 / (Math.abs(normal[0]) + Math.abs(normal[1]) + Math.abs(normal[2]));
    return { cell: link.cell, offset: link.offset, anchoring, easyAxis: easyAxis(point, normal), normal, areaShare };
  };
  const atCrossing = (link: CutLink): Anchor => {
    const point = add(centreOf(grid, link.cell), scale(link.offset, link.share * grid.spacing));
    return anchorAt(link, point, parts[link.part].normal(point));
  };
  const atNearest = (link: CutLink): Anchor => {
    const centre = centreOf(grid, link.cell);
    const normal = parts[link.part].normal(centre);
    return anchorAt(link, subtract(centre, scale(normal, parts[link.part].distance(centre))), normal);
  };

  const ofCell = new Map<number, CutLink[]>();
  for (const link of links) ofCell.set(link.cell, [...(ofCell.get(link.cell) ?? []), link]);
  let cornered = false;
  const anchors = [...ofCell.values()].flatMap((own) => {
    const crossings = own.length > 1 ? own.map(atCrossing) : [];
    const differ = crossings.some(
      ({ normal, anchoring }) =>
        Math.abs(dot(normal, crossings[0].normal)) < SMOOTH || anchoring !== crossings[0].anchoring,
    );
    cornered ||= differ;
    const nearest = atNearest(own[0]);
    return differ ? crossings : own.map(({ offset }) => ({ ...nearest, offset }));
  });
  return { byAxis: AXES.map((axis) => anchors.filter(({ offset }) => offset[axis] !== 0)), cornered };
}
