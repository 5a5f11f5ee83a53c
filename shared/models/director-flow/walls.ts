import type { Assets } from '../../core/assets';
import { forEachCell } from '../../core/grid';
import type { Axis } from '../../core/vector';
import type { End } from '../../numerics/line-modes';
import { wallDirector } from '../../physics/anchoring/strong-wall';
import { isLoose } from '../../scenario/anchoring';
import type { Formula } from '../../scenario/formula';
import type { Layout, StaggeredGrid } from '../../solvers/staggered/grid';
import { compileVector, wallAt } from '../../solvers/staggered/scenario';
import { softened } from '../../solvers/staggered/start';
import type { DirectorFlowScenario } from './schema';

/** The starting director, as formulas and as it lies on the grid once any file has replaced them. */
interface Start {
  readonly formulas: readonly Formula[];
  readonly d: Float64Array;
}

/** The sum of the director's component across a wall, over the cells beside it. */
function senseBeside(grid: StaggeredGrid, d: Float64Array, axis: Axis, end: number): number {
  const layer = end * (grid.grid.cells[axis] - 1);
  let sum = 0;
  forEachCell(grid.grid, (cell, ...index) => {
    if (index[axis] === layer) sum += d[axis * grid.size + grid.cells[cell]];
  });
  return sum;
}

/** How the director meets the walls, and a function that makes it do so. */
export function directorWalls({ boundaries }: DirectorFlowScenario, grid: StaggeredGrid, start: Start, assets: Assets) {
  const flatRemedy = grid.axes.length === 2 ? 'give z two cells' : undefined;

  function heldOn(axis: Axis, end: number): readonly Formula[] | undefined {
    const face = wallAt(boundaries, axis, end);
    if (!face || isLoose(face.wall.anchoring)) return undefined;
    const { anchoring } = face.wall;
    if (anchoring.kind === 'fixed') {
      const { director } = anchoring;
      return director ? softened(compileVector(director, `${face.path}.anchoring.director`, grid), 0) : start.formulas;
    }
    const director = wallDirector(
      anchoring,
      { path: face.path, axis, side: end ? 1 : -1 },
      { grid: grid.grid, assets, flatRemedy },
      senseBeside(grid, start.d, axis, end),
    );
    return grid.axes.map((component) => (position) => director(position)[component]);
  }

  const held = grid.axes.map((axis) => [heldOn(axis, 0), heldOn(axis, 1)]);
  const endOf = (axis: Axis, end: number): End => {
    if (grid.grid.periodic[axis]) return 'periodic';
    return held[axis][end] ? 'fixed' : 'mirror';
  };
  const layout: Layout = { ends: grid.axes.map((axis) => [endOf(axis, 0), endOf(axis, 1)]) };
  const values = grid.axes.map((component) => grid.sampleWalls(layout, (axis, end) => held[axis][end]?.[component]));
  const fillDirector = (d: Float64Array): void => {
    for (const [axis, part] of grid.parts(d).entries()) grid.fill(part, layout, values[axis]);
  };
  return { layout, fillDirector };
}
