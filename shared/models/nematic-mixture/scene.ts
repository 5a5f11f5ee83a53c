import type { Assets } from '../../core/assets';
import { boxCentre, boxSize, nearestImage } from '../../core/box';
import { InputError } from '../../core/errors';
import { subtract, type Vec3 } from '../../core/vector';
import { gridOf } from '../../scenario/boundaries';
import { compileFormula } from '../../scenario/formula';
import type { Flow } from '../../solvers/staggered/flow';
import { StaggeredGrid } from '../../solvers/staggered/grid';
import { compileVector, startFlow } from '../../solvers/staggered/scenario';
import { sampleDirector, softened } from '../../solvers/staggered/start';
import type { FlowState } from '../../solvers/staggered/stepper';
import { ownOutput } from '../../solvers/starts/from-file';
import type { MixtureScenario } from './schema';

export interface Scene {
  readonly scenario: MixtureScenario;
  readonly grid: StaggeredGrid;
  readonly flow: Flow;
  /** With `phi`, which is 1 in the nematic and 0 in the other fluid. */
  readonly start: FlowState;
}

export function buildScene(scenario: MixtureScenario, assets: Assets): Scene {
  const { material, initial } = scenario;
  const grid = new StaggeredGrid(gridOf(scenario));
  const inside = compileFormula(initial.inside ?? -1e300, 'initial.inside', boxSize(grid.grid), true);
  const depthAt = (position: Vec3): number =>
    initial.drops.reduce((deepest, { center = boxCentre(grid.grid), radius }) => {
      const offset = nearestImage(grid.grid, subtract(position, center));
      return Math.max(deepest, radius - Math.hypot(...offset.slice(0, grid.axes.length)));
    }, inside(position));
  const phi = grid.sample(
    grid.mirrored,
    (at) => 0.5 + 0.5 * Math.tanh(depthAt(at) / (Math.SQRT2 * material.interfaceWidth)),
  );
  const hasShape = initial.drops.length > 0 || initial.inside !== undefined;
  const saved = hasShape ? undefined : ownOutput(initial, grid.grid, assets, 'flow')?.phase;
  if (saved) for (const [cell, at] of grid.cells.entries()) phi[at] = saved[cell];
  if (!phi.some((value) => value > 0.5)) {
    throw InputError.at('initial', 'No cell lies in the nematic. Add a drop, or make it larger.');
  }
  const director = softened(compileVector(initial.director, 'initial.director', grid), 0);
  const { flow, u } = startFlow(scenario, grid, material.viscosity);
  return {
    scenario,
    grid,
    flow,
    start: { phi, d: sampleDirector(grid, director, initial, assets, true), u, p: grid.scalar() },
  };
}
