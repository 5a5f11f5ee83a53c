import { z } from 'zod';
import { boxSize } from '../../core/box';
import { InputError } from '../../core/errors';
import { AXIS_NAMES, type Axis } from '../../core/vector';
import { directorFormulas } from '../../scenario/anchoring';
import type { PeriodicOr } from '../../scenario/boundaries';
import { compileFormula, type Formula } from '../../scenario/formula';
import { described } from '../../scenario/parameters';
import { maxIterations, number, reducedShape } from '../nodes/scenario';
import { Flow } from './flow';
import type { StaggeredGrid } from './grid';
import { addDivergence } from './operators';

type Formulas = readonly (string | number)[];

export const velocityField = (help: string) =>
  described(
    directorFormulas,
    { label: 'Velocity', help: `${help} Three numbers, or formulas in x, y and z.` },
    'formula',
  ).default([0, 0, 0]);

export const wallShape = { velocity: velocityField('Of the fluid at the wall, which it may also cross.') };

export const shape = number(
  'Molecular shape',
  'a: 1 for a thin rod, 0 for a sphere, −1 for a disc. If omitted, the flow carries the director without turning it.',
  { min: -10, max: 10 },
).optional();

/** The keys that both models on the staggered grid have. */
export const staggeredShape = {
  ...reducedShape,
  grid: described(reducedShape.grid, {
    label: 'Grid',
    help: 'The simulated box. With one periodic cell along z it is flat.',
  }),
  flow: described(z.boolean(), { label: 'Flow', help: 'Switch off to keep the fluid at rest.' }).default(true),
  numerics: described(
    z.strictObject({
      tolerance: number('Tolerance', 'A step is iterated until no more than this changes, as a root mean square.', {
        min: 1e-14,
        max: 1e-3,
      }).prefault(1e-8),
      maxIterations,
    }),
    { label: 'Numerics', help: 'Rarely needed.', advanced: true },
  ).prefault({}),
};

type Wall = { readonly velocity: Formulas };
export type Walls<Face = Wall> = PeriodicOr<Face>;

export function wallAt<Face>(walls: Walls<Face>, axis: Axis, end: number): { wall: Face; path: string } | undefined {
  const [ends, name] = [walls[AXIS_NAMES[axis]], end ? ('high' as const) : ('low' as const)];
  return ends === 'periodic' ? undefined : { wall: ends[name], path: `boundaries.${AXIS_NAMES[axis]}.${name}` };
}

/** One function for each axis in use. */
export function compileVector(formulas: Formulas, path: string, { grid, axes }: StaggeredGrid): Formula[] {
  if (axes.length === 2 && Number(formulas[2]) !== 0) {
    throw InputError.at(
      `${path}[2]`,
      'On a flat grid, vectors lie in the x–y plane. Make this 0, or give z two cells.',
    );
  }
  return axes.map((axis) => compileFormula(formulas[axis], `${path}[${axis}]`, boxSize(grid), true));
}

export interface FlowStart {
  readonly flow: Flow;
  readonly u: Float64Array;
  /** Whether no wall does work on the fluid, so that its energy laws hold. */
  readonly closed: boolean;
}

interface FlowScenario {
  readonly flow: boolean;
  readonly boundaries: Walls;
  readonly initial: Wall;
}

/** The fluid with its walls, and the solenoidal part of the starting velocity. */
export function startFlow(scenario: FlowScenario, grid: StaggeredGrid, viscosity: number): FlowStart {
  const walls = grid.velocity.map((layout, component) =>
    grid.sampleWalls(layout, (axis, end) => {
      const face = scenario.flow ? wallAt(scenario.boundaries, axis, end) : undefined;
      return face && compileVector(face.wall.velocity, `${face.path}.velocity`, grid)[component];
    }),
  );
  const flow = new Flow(grid, viscosity, walls);
  const [u, outflow] = [grid.vector(), grid.scalar()];
  flow.fill(u);
  addDivergence(grid, 1, u, outflow);
  if (Math.abs(grid.total(outflow)) > 1e-9 * grid.total(outflow.map(Math.abs))) {
    const message = `A net volume of ${grid.total(outflow).toPrecision(3)} would leave the box in unit time. Let as much in as goes out.`;
    throw InputError.at('boundaries', message);
  }
  const formulas = scenario.flow ? compileVector(scenario.initial.velocity, 'initial.velocity', grid) : [];
  for (const [axis, formula] of formulas.entries()) grid.sample(grid.velocity[axis], formula, grid.parts(u)[axis]);
  flow.project(u);
  return { flow, u, closed: walls.flat(2).every((values) => !values?.some(Boolean)) };
}
