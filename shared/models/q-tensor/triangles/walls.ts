import type { Assets } from '../../../core/assets';
import { project, uniaxial } from '../../../core/tensor';
import { AXIS_NAMES, cross, normalise, scale, type Vec3, vec3 } from '../../../core/vector';
import { gaussLegendre } from '../../../numerics/quadrature';
import { easyAxisOf } from '../../../physics/anchoring/easy-axes';
import { type Face, facesOf, gridOf } from '../../../scenario/boundaries';
import { waveformAt } from '../../../scenario/waveform';
import { basisAt } from '../../../solvers/elements/basis';
import { outlineNear } from '../../../solvers/elements/meshers';
import type { Space } from '../../../solvers/elements/space';
import { type Point, pointIn } from '../../../solvers/elements/triangles';
import { surfaceEnergyOf } from '../free-energy';
import type { Section } from './section';

/** One quadrature point on a wall. It adds ½ d·Wd to the energy, where d is the fields less their target. */
export interface WallPoint {
  readonly element: number;
  /** The element's functions there. */
  readonly shapes: readonly number[];
  readonly target: readonly number[];
  /** W by rows, times the point's share of the wall's length. */
  readonly stiffness: Float64Array;
  /** Whether it only enforces strong anchoring, and so stands for no energy. */
  readonly strong: boolean;
}

/** Strong anchoring and electrodes are springs with an extrapolation length of this share of an element's side. */
const SLACK = 1e-7;

/** Projections on the parts of a tensor that change the order along n, and that tilt n. */
function partsAbout(n: Vec3): (i: number, j: number) => [number, number] {
  const first = normalise(cross(n, Math.abs(n[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]));
  const along = uniaxial(n, Math.sqrt(1.5));
  const [a, b] = [first, cross(n, first)].map((t) => project([scale(t, n[0]), scale(t, n[1]), scale(t, n[2])]));
  return (i, j) => [along[i] * along[j], 2 * (a[i] * a[j] + b[i] * b[j])];
}

/** A point's potential as a share of the voltage, or undefined where the face insulates. */
function electrodeLevel({ scenario, axes }: Section, { axis, side }: Face, position: Vec3): number | undefined {
  const { voltage } = scenario.drive;
  if (voltage?.across !== AXIS_NAMES[axis]) return undefined;
  if (!voltage.electrodes) return side > 0 ? 1 : 0;
  const along = axes[0] === axis ? axes[1] : axes[0];
  return voltage.electrodes.findLast(
    ({ face, from, to }) =>
      (face === 'high') === side > 0 && (position[along] - from[along]) * (position[along] - to[along]) <= 0,
  )?.level;
}

/** Gives the walls' quadrature points in a space, for any place of its vertices and any time. */
export function wallsOf(
  section: Section,
  assets: Assets,
): (space: Space, points: Float64Array, time: number) => WallPoint[] {
  const { scenario, energy, axes, region, components, fields } = section;
  const faces = facesOf(scenario.boundaries).flatMap((face) => {
    if (face.condition.kind !== 'wall') return [];
    const { anchoring } = face.condition;
    const easyAxis = easyAxisOf(anchoring, `${face.path}.anchoring`, gridOf(scenario), assets, face.axis);
    return [{ ...face, easyAxis, surface: surfaceEnergyOf(anchoring, energy.order) }];
  });

  const springAt = (
    point: Point,
    weight: number,
    side: number,
    time: number,
  ): Omit<WallPoint, 'element' | 'shapes'> | undefined => {
    const { normal } = outlineNear(region, point);
    const across = Math.abs(normal[0]) > Math.abs(normal[1]) ? 0 : 1;
    const face = faces.find((known) => known.axis === axes[across] && known.side * normal[across] < 0);
    if (!face) return undefined;
    const position = section.toBox(point);
    const n = face.easyAxis(
      position,
      vec3((axis) => normal[axes.indexOf(axis)] ?? 0),
    );
    const { order = 0, strengths = [0, 0, 0] } = face.surface ?? {};
    const [stretch, tilt, rest] = strengths.map((strength) => weight * Math.min(strength, energy.l1 / (SLACK * side)));
    const [partsOf, easy] = [partsAbout(n), uniaxial(n, order)];
    const target = components.map((c) => easy[c]);
    const stiffness = new Float64Array(fields * fields);
    for (const [row, i] of components.entries()) {
      for (const [column, j] of components.entries()) {
        const [along, tilting] = partsOf(i, j);
        stiffness[row * fields + column] = (stretch - rest) * along + (tilt - rest) * tilting + (i === j ? rest : 0);
      }
    }
    const { voltage, waveforms } = scenario.drive;
    const level = electrodeLevel(section, face, position);
    if (voltage) target.push(((level ?? 0) * voltage.value * waveformAt(waveforms.voltage, time)) / section.voltUnit);
    // The energy has a maximum in the potential, so its spring is negative.
    if (level !== undefined)
      stiffness[fields * fields - 1] = (-weight * energy.meanPermittivity * section.voltUnit ** 2) / (SLACK * side);
    return { target, stiffness, strong: strengths[0] === Infinity };
  };

  return ({ mesh, degrees }, points, time) =>
    mesh.boundary.flatMap(({ element, edge }) => {
      const placeAt = (share: number): Point => [
        edge === 0 ? share : edge === 1 ? 1 - share : 0,
        edge === 0 ? 0 : share,
      ];
      const lengthWith = (vertices: Float64Array): number => {
        const [from, to] = [0, 1].map((share) => pointIn(mesh, vertices, element, ...placeAt(share)));
        return Math.hypot(to[0] - from[0], to[1] - from[1]);
      };
      const [length, side] = [lengthWith(points), lengthWith(mesh.points)];
      return gaussLegendre(degrees[element] + 1).flatMap(({ position, weight }) => {
        const place = placeAt(position);
        const spring = springAt(pointIn(mesh, points, element, ...place), weight * length, side, time);
        return spring
          ? [{ element, shapes: basisAt(degrees[element], ...place).filter((_, at) => at % 3 === 0), ...spring }]
          : [];
      });
    });
}
