import { describe, expect, test } from 'vitest';
import { Anderson } from '../../../../shared/numerics/anderson';
import { seededRandom } from '../../../../shared/numerics/random';
import { largestSize, plus } from '../../../../shared/numerics/vectors';
import { Flow } from '../../../../shared/solvers/staggered/flow';
import { StaggeredGrid } from '../../../../shared/solvers/staggered/grid';
import {
  addConvection,
  addDivergence,
  addLaplacian,
  gradientEnergy,
} from '../../../../shared/solvers/staggered/operators';
import { Spectrum } from '../../../../shared/solvers/staggered/spectral';
import { transport, transportTransposed, turningOf } from '../../../../shared/solvers/staggered/transport';

const random = seededRandom(5);
const boxes = Array.from({ length: 12 }, (_, index) => {
  const cells = [0, 1, 2].map((axis) => (axis === 2 && index % 2 ? 1 : 1 + Math.floor(12 * random())));
  return { cells, spacing: 0.3, periodic: cells.map((count, axis) => (axis === 2 && count === 1) || random() < 0.4) };
});

describe.each(boxes)('on $cells cells, periodic $periodic', (box) => {
  const grid = new StaggeredGrid(box);
  const flow = new Flow(grid, 1, []);
  function noise(layouts) {
    const x = new Float64Array(layouts.length * grid.size);
    for (const [c, part] of grid.parts(x).entries())
      grid.fill(
        grid.sample(layouts[c], () => random() - 0.5, part),
        layouts[c],
      );
    return x;
  }
  const director = () => noise(grid.axes.map(() => grid.mirrored));

  test.each([undefined, 1.2, -0.4])('the force is the transpose of the transport, for the shape %s', (shape) => {
    const [d, h, u, image, force] = [director(), director(), noise(grid.velocity), grid.vector(), grid.vector()];
    transport(grid, turningOf(shape), d, u, image);
    transportTransposed(grid, turningOf(shape), d, h, force);
    expect(grid.integral(image, h)).toBeCloseTo(grid.integral(u, force), 12);
  });

  test('convection does no work, and viscosity takes just what is counted as dissipation', () => {
    const [u, convected, diffused] = [noise(grid.velocity), grid.vector(), grid.vector()];
    addConvection(grid, 1, noise(grid.velocity), u, convected);
    addLaplacian(grid, -1, u, diffused);
    expect(grid.integral(u, convected)).toBeCloseTo(0, 12);
    expect(grid.integral(u, diffused)).toBeCloseTo(gradientEnergy(grid, grid.velocity, u), 10);
  });

  test('the transforms invert a Helmholtz operator for every kind of wall', () => {
    const mixed = {
      ends: grid.mirrored.ends.map((ends, axis) => (ends[0] === 'periodic' ? ends : ends.with(axis % 2, 'fixed'))),
    };
    for (const layout of [grid.mirrored, mixed, ...grid.velocity]) {
      const x = noise([layout]);
      const b = x.map((value) => 2 * value);
      addLaplacian(grid, -1, x, b);
      new Spectrum(grid, layout).inverseOf((eigenvalue) => 2 + eigenvalue)(b, b);
      grid.fill(b, layout);
      expect(largestSize(plus(b, -1, x))).toBeLessThan(1e-12);
    }
  });

  test('projection leaves no divergence', () => {
    const [u, divergence] = [noise(grid.velocity), grid.scalar()];
    flow.project(u);
    addDivergence(grid, 1, u, divergence);
    expect(largestSize(divergence)).toBeLessThan(1e-12);
  });
});

test('Anderson acceleration solves a system on which plain iteration diverges, and says when it cannot', () => {
  const update = (x, out) => out.set(x.map((value, i) => 1 - (i + 1) * value - 3 * (x[i + 1] ?? 0)));
  const [x, residual] = [new Float64Array(8), new Float64Array(8)];
  expect(new Anderson(8).solve(update, x.slice(), { tolerance: 1e-12, maxIterations: 3 }).outcome).toBe('too slow');
  expect(new Anderson(8).solve(update, x, { tolerance: 1e-12, maxIterations: 30 }).outcome).toBe('converged');
  update(x, residual);
  expect(largestSize(residual)).toBeLessThan(1e-10);
});
