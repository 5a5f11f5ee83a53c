import type { Problem } from '../../core/errors';
import { isLoose } from '../../scenario/anchoring';
import { facesOf } from '../../scenario/boundaries';
import { type FlowScenario, flowScales } from './flow-scales';
import type { Dynamics } from './steps';

/** In cells. The flow rate is then about 2% off, and that grows with the square of the spacing. */
const THINNEST_LAYER = 0.7;
/** The shear at a wall is this times the greatest speed over the gap's wave number, in a pressure-driven flow. */
const WALL_SHEAR = 4 / Math.PI;

/**
 * Beside a wall that anchors it, the director gives way to a shear within √(K/(γ1 γ̇)). A grid that is coarser than
 * that misplaces the layer's viscosity, and so the flow rate. `shown` writes a length as the scenario's author would.
 * `measuredMode` is the slowest viscous wave among the solids, in cells, where it is known.
 */
export function shearLayerWarnings(
  scenario: FlowScenario,
  dynamics: Dynamics,
  shown: (length: number) => string,
  measuredMode = 0,
): Problem[] {
  const { channel, obstacles } = scenario.geometry;
  const surfaces = [...facesOf(scenario.boundaries).map(({ condition }) => condition), channel, ...obstacles];
  const anchored = surfaces.some((surface) => 'anchoring' in surface && !isLoose(surface.anchoring));
  if (!scenario.flow || !anchored) return [];
  const { speed, slowestMode } = flowScales(
    scenario,
    dynamics.leastViscosity,
    measuredMode / scenario.grid.spacing ** 2,
  );
  const layer = Math.sqrt(dynamics.order.greatestDiffusivity / (WALL_SHEAR * speed * Math.sqrt(slowestMode)));
  if (layer >= THINNEST_LAYER * scenario.grid.spacing) return [];
  const message =
    `The shear turns the director within ${shown(layer)} of a wall, less than a cell, so the flow may be several percent off. ` +
    `Use a spacing of ${shown(0.95 * layer)} or less, or weaken the drive.`;
  return [{ path: 'grid.spacing', message }];
}
