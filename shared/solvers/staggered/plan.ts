import type { ComputeOptions } from '../../compute/platform';
import { cellCount } from '../../core/grid';
import type { Vec3 } from '../../core/vector';
import type { BaseScenario } from '../../scenario/base';
import { gridOf } from '../../scenario/boundaries';
import type { Plan } from '../model';
import { backendWarnings, checkMemory, stepFor } from '../serial-plan';
import { axesOf } from './grid';
import type { Walls } from './scenario';

export type StaggeredPlan = Plan & { readonly step: number };

interface Planned extends BaseScenario {
  readonly grid: { readonly cells: Vec3; readonly spacing: number };
  readonly boundaries: Walls;
  readonly scheme: { readonly timeStep: number };
}

/** For each stored cell and dimension, most of it the history of the iteration. */
const BYTES = 900;

/** `cost` is in seconds for one cell and dimension in one step. */
export function staggeredPlan(scenario: Planned, compute: ComputeOptions, cost: number): StaggeredPlan {
  const grid = gridOf(scenario);
  const axes = axesOf(grid);
  const stored = axes.reduce<number>((product, axis) => product * (grid.cells[axis] + 2), 1);
  const step = stepFor(scenario, scenario.scheme.timeStep, 'scheme.timeStep');
  return {
    grid,
    step,
    serial: true,
    warnings: backendWarnings(compute),
    figures: [{ name: 'timeStep', label: 'Time step', value: step, unit: '' }],
    memoryBytes: checkMemory(BYTES * axes.length * stored),
    threadSeconds: (cost * axes.length * cellCount(grid) * scenario.run.duration) / step,
  };
}
