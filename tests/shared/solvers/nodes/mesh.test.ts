import { describe, expect, test } from 'vitest';
import { ConjugateGradients } from '../../../../shared/numerics/conjugate-gradients';
import { sumOverLinks } from '../../../../shared/numerics/links';
import { LinkSystem } from '../../../../shared/numerics/multigrid';
import { seededRandom } from '../../../../shared/numerics/random';
import { dotProduct } from '../../../../shared/numerics/vectors';
import { addConsistentMass, buildMesh, clearFixed, NodeLattice } from '../../../../shared/solvers/nodes/mesh';

function meshOf(cells, spacing, isFree = () => true) {
  const lattice = new NodeLattice({ cells, spacing, periodic: cells.map((count) => count === 1) });
  const all = Int32Array.from({ length: cells[0] * cells[1] * cells[2] }, (_, cell) => cell);
  return buildMesh(lattice, all, (node) => isFree(lattice.indexOf(node)));
}

describe.each([
  [[4, 3, 2], 3, 3],
  [[4, 1, 2], 2, 2],
  [[4, 1, 1], 2, 1],
])('linear elements on %j', (cells, volume, dimensions) => {
  const mesh = meshOf(cells, 0.5);
  const field = (f) => Float64Array.from(mesh.nodes, (node) => f(mesh.lattice.position(node)));

  test('integrate a constant, and the gradient of a linear function, exactly', () => {
    expect(mesh.mass.reduce((sum, mass) => sum + mass)).toBeCloseTo(volume, 12);
    const linear = field(([x, y, z]) => x + y + z);
    expect(sumOverLinks(mesh, mesh.stiffness, linear)).toBeCloseTo(dimensions * volume, 12);
  });

  test('integrate the square of a linear function exactly with the consistent mass', () => {
    const x = field((position) => position[0]);
    const image = new Float64Array(mesh.size);
    addConsistentMass(mesh, 1, x, image);
    expect(dotProduct(x, image)).toBeCloseTo((volume * 4) / 3, 12);
  });
});

function solvePoisson(side, isFree) {
  const mesh = meshOf([side, side, 1], 1 / side, isFree);
  const system = new LinkSystem(mesh);
  system.weights.set(mesh.stiffness);
  system.update();
  const random = seededRandom(1);
  const [exact, b, x] = [0, 1, 2].map(() => new Float64Array(mesh.size));
  exact.set(exact.map(random));
  clearFixed(mesh, exact);
  system.apply(exact, b);
  const solve = new ConjugateGradients().solve(system, b, x, { tolerance: 1e-10, maxIterations: 100 });
  const shift = mesh.free === mesh.size ? x[0] - exact[0] : 0;
  return { ...solve, error: x.reduce((most, value, i) => Math.max(most, Math.abs(value - shift - exact[i])), 0) };
}

test.each([
  ['a fixed side', ([i]) => i > 0],
  ['no fixed side', () => true],
])('multigrid solves Poisson with %s in about as many iterations on 64 times the points', (_, isFree) => {
  const [small, large] = [25, 200].map((side) => solvePoisson(side, isFree));
  expect([small.outcome, large.outcome]).toEqual(['converged', 'converged']);
  expect(large.error).toBeLessThan(1e-7);
  expect(large.iterations).toBeLessThan(1.6 * small.iterations);
});

test('conjugate gradients tell an indefinite operator from a slow one', () => {
  const solve = (diagonal, maxIterations) => {
    const system = {
      apply: (x, out) => out.set(x.map((value, i) => diagonal[i] * value)),
      precondition: (residual, out) => out.set(residual),
    };
    const goal = { tolerance: 1e-12, maxIterations };
    return new ConjugateGradients().solve(system, Float64Array.of(1, 1, 1), new Float64Array(3), goal).outcome;
  };
  expect([solve([1, 2, 3], 3), solve([1, 2, 3], 2), solve([1, -2, 3], 9)]).toEqual([
    'converged',
    'too slow',
    'indefinite',
  ]);
});
