import { boxSize } from '../../../core/box';
import { InputError } from '../../../core/errors';
import { gridOf } from '../../../scenario/boundaries';
import { compileFormula, formatPosition } from '../../../scenario/formula';
import { forEachSeed, gradedMesh, outlineNear, regularMesh, type Spacing } from '../../../solvers/elements/meshers';
import type { TriangleMesh } from '../../../solvers/elements/triangles';
import type { Section } from '../triangles/section';
import type { AdaptiveScheme } from './scheme';

/** By how much elements grow, for each unit of distance from a wall. */
const GROWTH = 0.25;
const MOST_ELEMENTS = 200_000;

const spacingOf = ({ region }: Section, { spacing }: AdaptiveScheme): number =>
  spacing ?? Math.min(...region.size) / 16;
const isRegular = ({ wallSpacing, grading, cornerRadius }: AdaptiveScheme): boolean =>
  wallSpacing === undefined && grading === undefined && cornerRadius === 0;

const divisionsOf = (section: Section, scheme: AdaptiveScheme): number[] =>
  section.region.size.map((side, axis) =>
    Math.max(section.region.periodic[axis] ? 2 : 1, Math.round(side / spacingOf(section, scheme))),
  );

function localSpacing(section: Section, scheme: AdaptiveScheme): Spacing {
  const { region, scenario } = section;
  const [reduced, spacing] = [scenario.units === 'reduced', spacingOf(section, scheme)];
  const shareAt = compileFormula(scheme.grading ?? 1, 'scheme.grading', boxSize(gridOf(scenario)), reduced);
  return (point) => {
    const share = shareAt(section.toBox(point));
    if (!(share >= 0.001 && share <= 1 + 1e-9)) {
      const place = formatPosition(section.toBox(point), reduced);
      throw InputError.at(
        'scheme.grading',
        `It is ${Number(share.toPrecision(3))} at ${place}. Keep it between 0.001 and 1.`,
      );
    }
    const toWalls = region.size.map((side, axis) =>
      region.periodic[axis] ? Infinity : Math.min(point[axis], side - point[axis]),
    );
    const depth = region.cornerRadius > 0 ? Math.abs(outlineNear(region, point).depth) : Math.min(...toWalls);
    return Math.min(share * spacing, (scheme.wallSpacing ?? Infinity) + GROWTH * depth);
  };
}

/** About how many elements the mesh will have. Throws an InputError for a mesh that cannot be made. */
export function countElements(section: Section, scheme: AdaptiveScheme): number {
  const { size, periodic, cornerRadius } = section.region;
  if (cornerRadius > 0 && periodic.includes(true)) {
    throw InputError.at(
      'scheme.cornerRadius',
      'A periodic box has no corners. Set this to 0, or give the box four walls.',
    );
  }
  if (cornerRadius > Math.min(...size) / 2 || (cornerRadius > 0 && cornerRadius < 1e-5 * Math.max(...size))) {
    throw InputError.at(
      'scheme.cornerRadius',
      'This does not suit the box. Use 0, or from 1/100,000 of the longer side to half the shorter.',
    );
  }
  let count = isRegular(scheme) ? divisionsOf(section, scheme).reduce((all, along) => all * along, 2) : 0;
  if (count === 0) {
    forEachSeed(section.region, localSpacing(section, scheme), () => {
      count += 2;
      return count <= MOST_ELEMENTS;
    });
  }
  if (count <= MOST_ELEMENTS) return count;
  throw InputError.at(
    'scheme.spacing',
    `The mesh would have over ${MOST_ELEMENTS} elements. Enlarge them, here or at the walls.`,
  );
}

export function meshOf(section: Section, scheme: AdaptiveScheme): TriangleMesh {
  const [columns, rows] = divisionsOf(section, scheme);
  return isRegular(scheme)
    ? regularMesh(section.region, columns, rows)
    : gradedMesh(section.region, localSpacing(section, scheme));
}
