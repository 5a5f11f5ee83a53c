import type { Problem } from '../../core/errors';
import { facesOf } from '../../scenario/boundaries';
import { type FlowScenario, flowScales } from './flow-scales';
import type { Dynamics } from './steps';

/**
 * Past this Reynolds number for one cell, an inlet sets the odd populations ringing unless they relax faster. That moves
 * the walls in by up to 1/(2H) of a cell in a gap of H cells.
 */
export const STEADY_CELL_REYNOLDS = 2;
/** Straight channels have run at twice this. Past it, the flow may diverge all the same. */
const MOST_CELL_REYNOLDS = 40;

/** An estimate for the fastest flow, or 0 if the box has no open face. */
export function cellReynolds(scenario: FlowScenario, { density, leastViscosity }: Dynamics): number {
  if (!scenario.flow || facesOf(scenario.boundaries).every(({ condition }) => condition.kind === 'wall')) return 0;
  return (density * flowScales(scenario, leastViscosity).speed * scenario.grid.spacing) / leastViscosity;
}

/** `shown` writes a length as the scenario's author would. */
export function cellReynoldsWarnings(
  scenario: FlowScenario,
  dynamics: Dynamics,
  shown: (length: number) => string,
): Problem[] {
  const widest = (scenario.grid.spacing * MOST_CELL_REYNOLDS) / cellReynolds(scenario, dynamics);
  if (scenario.grid.spacing <= widest) return [];
  const message = `The flow is too fast for cells this wide, so it may diverge at the open faces. Use a spacing of ${shown(0.7 * widest)} or less, or slow the flow.`;
  return [{ path: 'grid.spacing', message }];
}

/** The remedy that the plan gave for the spacing, if it gave one. */
export const spacingRemedy = (warnings: readonly Problem[]): string | undefined =>
  warnings.find(({ message }) => message.includes('diverge at the open faces'))?.message;
