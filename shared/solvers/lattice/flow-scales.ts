import { InputError, type Problem } from '../../core/errors';
import type { Vec3 } from '../../core/vector';
import { AXES, AXIS_NAMES, type Axis, length } from '../../core/vector';
import type { Accuracy } from '../../scenario/base';
import type { Boundaries } from '../../scenario/boundaries';
import { type Face, facesOf } from '../../scenario/boundaries';
import type { Drive } from '../../scenario/drive';
import type { Geometry } from '../../scenario/geometry';
import type { Numerics } from '../../scenario/numerics';

/** Estimates made from the scenario alone, in SI. They set the step sizes and never enter the equations. */
export interface FlowScales {
  /** The eigenvalue of −∇² for the slowest viscous mode: (π/H)² between plates. */
  readonly slowestMode: number;
  /** Whether some wall or solid grips the fluid. */
  readonly gripped: boolean;
  /** The eigenvalue for the slowest mode of pressure along a channel with obstacles or openings, else Infinity. */
  readonly slowestPressureMode: number;
  readonly speed: number;
  readonly pressureDifference: number;
  /** The pressure of the first outlet, from which the lattice counts. */
  readonly ambientPressure: number;
}

const extentOf = ({ grid }: FlowScenario, axis: Axis): number => grid.cells[axis] * grid.spacing;
const isOpen = ({ condition }: Face): boolean => condition.kind !== 'wall';
const grips = ({ condition }: Face): boolean => condition.kind === 'wall' && condition.slip !== 'free';

export function hasSolids({ geometry }: FlowScenario): boolean {
  return geometry.obstacles.length > 0 || (geometry.channel !== undefined && geometry.channel.kind !== 'slab');
}

function wallMode(scenario: FlowScenario, axis: Axis): number {
  const walls = facesOf(scenario.boundaries).filter((face) => face.axis === axis && grips(face));
  if (walls.length === 0) return 0;
  const gap = (2 / walls.length) * extentOf(scenario, axis);
  const slips = walls.map(({ condition }) => (condition.kind === 'wall' ? Number(condition.slip) : 0));
  return 1 / ((gap / Math.PI) ** 2 + (Math.min(...slips) * gap) / 2 + (Math.max(...slips) > 0 ? gap ** 2 / 10 : 0));
}

/** `knownMode` takes the place of the estimate of `slowestMode`. */
export function flowScales(scenario: FlowScenario, leastViscosity: number, knownMode?: number): FlowScales {
  const faces = facesOf(scenario.boundaries);
  const extents = AXES.map((axis) => extentOf(scenario, axis));
  const [, middle, longest] = extents.toSorted((a, b) => a - b);
  const betweenWalls = AXES.reduce<number>((sum, axis) => sum + wallMode(scenario, axis), 0);
  const amongSolids = hasSolids(scenario) ? (Math.PI / middle) ** 2 : 0;
  const slowestMode =
    knownMode || Math.max(betweenWalls, amongSolids) || (((faces.length > 0 ? 1 : 2) * Math.PI) / longest) ** 2;

  const pressures = faces.flatMap(({ condition }) => (condition.kind === 'wall' ? [] : (condition.pressure ?? [])));
  const outlet = faces.map(({ condition }) => condition).find((condition) => condition.kind === 'outlet');
  const imposedDifference = pressures.length > 0 ? Math.max(...pressures) - Math.min(...pressures) : 0;
  const openLength = Math.min(...faces.filter(isOpen).map(({ axis }) => extents[axis]));
  const gradient = length(scenario.drive.bodyForce) + imposedDifference / openLength;
  const speedOf = ({ condition, axis }: Face): number => {
    if (condition.kind === 'wall') return length(condition.velocity);
    const flowRate = condition.kind === 'inlet' ? Math.abs(condition.flowRate ?? 0) : 0;
    const openShare = hasSolids(scenario) ? 0.5 : 1;
    return (2 * flowRate * extents[axis]) / (openShare * extents[0] * extents[1] * extents[2]);
  };
  const faceSpeed = Math.max(0, ...faces.map(speedOf));
  const speed = faceSpeed + (Math.PI ** 2 * gradient) / (8 * leastViscosity * slowestMode);

  const byFlowRate = faces.some(({ condition }) => condition.kind === 'inlet' && condition.flowRate !== undefined);
  const wavelengths = byFlowRate ? 4 : faces.some(isOpen) ? 2 : 1;
  const pressureSpreads = faces.some(isOpen) || hasSolids(scenario);
  return {
    slowestMode,
    gripped: betweenWalls + amongSolids > 0,
    slowestPressureMode: pressureSpreads ? ((2 * Math.PI) / (wavelengths * longest)) ** 2 : Infinity,
    speed,
    pressureDifference: pressureSpreads
      ? Math.max(imposedDifference, leastViscosity * speed * slowestMode * longest)
      : 0,
    ambientPressure: outlet?.pressure ?? 0,
  };
}

/** Throws an InputError if the faces and the drive ask for a flow that cannot be. */
export function checkFlow(scenario: FlowScenario): void {
  const faces = facesOf(scenario.boundaries);
  const problems: Problem[] = [];
  const holdsPressure = faces.some(({ condition }) => condition.kind !== 'wall' && condition.pressure !== undefined);
  for (const { path, axis, condition } of faces) {
    if (condition.kind === 'wall' && condition.velocity[axis] !== 0) {
      const message = `A wall can only slide in its own plane. Set the ${AXIS_NAMES[axis]} component to 0.`;
      problems.push({ path: `${path}.velocity`, message });
    }
    if (condition.kind !== 'inlet') continue;
    if ((condition.flowRate === undefined) === (condition.pressure === undefined)) {
      problems.push({ path, message: 'An inlet needs either a flowRate or a pressure. Give exactly one of them.' });
    } else if (scenario.flow && !holdsPressure) {
      problems.push({ path, message: 'What flows in has nowhere to go. Make another face an outlet.' });
    }
  }
  const heldBack = (axis: Axis): boolean =>
    hasSolids(scenario) || faces.some((face) => grips(face) || (face.axis === axis && !isOpen(face)));
  const pushed = (axis: Axis): boolean => {
    const ends = faces.filter((face) => face.axis === axis).map(({ condition }) => condition);
    const [low, high] = ends.map((end) => (end.kind === 'wall' ? undefined : end.pressure));
    if (ends.length === 0) return scenario.drive.bodyForce[axis] !== 0;
    return low !== undefined && high !== undefined && (low !== high || scenario.drive.bodyForce[axis] !== 0);
  };
  for (const axis of AXES.filter((axis) => scenario.flow && pushed(axis) && !heldBack(axis))) {
    problems.push({
      path: scenario.drive.bodyForce[axis] !== 0 ? 'drive.bodyForce' : `boundaries.${AXIS_NAMES[axis]}`,
      message: `Nothing holds the fluid back along ${AXIS_NAMES[axis]}, so it would speed up for ever. Add a wall or an obstacle.`,
    });
  }
  if (problems.length > 0) throw new InputError(problems);
}

/** The part of a scenario that the flow solver reads. */
export interface FlowScenario {
  readonly grid: { readonly cells: Vec3; readonly spacing: number };
  readonly boundaries: Boundaries;
  readonly geometry: Geometry;
  readonly flow: boolean;
  readonly drive: Drive;
  readonly numerics: Numerics;
  readonly run: { readonly duration: number; readonly frames: number; readonly accuracy: Accuracy };
}
