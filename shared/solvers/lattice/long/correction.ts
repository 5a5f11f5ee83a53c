import { type CoarseAxis, nodeCount, UNIFORM_AXIS } from '../../../compute/coarse';
import { cellCount, type Grid } from '../../../core/grid';
import { AXES, type Axis } from '../../../core/vector';
import { type Face, facesOf } from '../../../scenario/boundaries';
import { type FlowScenario, hasSolids } from '../flow-scales';

/** The lattice's own iterations settle a wave of pressure whose wave number is this share of the slowest viscous one. */
const SLOWEST_SETTLED = 0.41;
const CLOSEST_NODES = 4;
/** The coarse matrix is inverted whole. This many nodes for each cell along a cube of the same size keep that cheap. */
const NODES_PER_SIDE = 10;
const MOST_NODES = 2048;

/** What a coarse grid must add to the lattice's iterations. */
export interface Correction {
  /** The grid for the pressure, where it spreads too slowly along a channel. */
  readonly pressureAxes?: readonly [CoarseAxis, CoarseAxis, CoarseAxis];
  /** The axes along which nothing holds the fluid back, so that its mean velocity must be kept at zero. */
  readonly drifts: readonly boolean[];
}

export const holdsPressure = ({ condition }: Face): boolean =>
  condition.kind !== 'wall' && condition.pressure !== undefined;

/** `slowestMode` is the eigenvalue of −∇² for the slowest viscous wave, in cells. */
export function correctionOf(scenario: FlowScenario, grid: Grid, gripped: boolean, slowestMode: number): Correction {
  const ends = (axis: Axis): Face[] => facesOf(scenario.boundaries).filter((face) => face.axis === axis);
  const drifts = AXES.map((axis) => scenario.flow && !gripped && ends(axis).every(holdsPressure));
  if (!scenario.flow || !gripped) return { drifts };

  const gap = Math.PI / Math.sqrt(slowestMode);
  const isOpen = (axis: Axis): boolean => ends(axis).some(({ condition }) => condition.kind !== 'wall');
  // Solids can make the path longer than the box.
  const halfWave = (axis: Axis): number =>
    grid.cells[axis] * (isOpen(axis) || hasSolids(scenario) ? 2 : grid.periodic[axis] ? 0.5 : 1);
  if (AXES.every((axis) => gap / halfWave(axis) > SLOWEST_SETTLED)) return { drifts };

  const axisWith = (axis: Axis, apart: number): CoarseAxis => {
    const intervals = Math.max(1, Math.round(grid.cells[axis] / apart));
    if (intervals === 1 && !isOpen(axis)) return UNIFORM_AXIS;
    return { intervals, nodes: grid.periodic[axis] ? intervals : intervals + 1 };
  };
  const mostNodes = Math.min(MOST_NODES, Math.max(27, NODES_PER_SIDE * Math.cbrt(cellCount(grid))));
  for (let apart = Math.max(CLOSEST_NODES, gap); ; apart *= 1.1) {
    const pressureAxes = [axisWith(0, apart), axisWith(1, apart), axisWith(2, apart)] as const;
    if (nodeCount(pressureAxes) <= mostNodes) return { pressureAxes, drifts };
  }
}
