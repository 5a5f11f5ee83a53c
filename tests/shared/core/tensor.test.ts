import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  biaxialityOf,
  contract,
  directorOf,
  eigenvalues,
  matrixOf,
  orderOf,
  project,
  tensor,
  traceOfCube,
  uniaxial,
} from '../../../shared/core/tensor';
import { dot, length, normalise, vec3 } from '../../../shared/core/vector';
import { bulkEnergy, bulkGradient, bulkHessian, equilibriumOrder } from '../../../shared/physics/order/bulk';

const real = fc.integer({ min: -1000, max: 1000 }).map((value) => value / 1000);
const anyTensor = fc.tuple(real, real, real, real, real);
const anyDirector = fc
  .tuple(real, real, real)
  .filter((n) => length(n) > 0)
  .map(normalise);
const holds = (property: Parameters<typeof fc.assert>[0]) => fc.assert(property, { seed: 8, numRuns: 200 });

describe('a Q tensor', () => {
  it('has an orthonormal basis, and eigenvalues with its invariants', () => {
    holds(
      fc.property(anyTensor, (q) => {
        const matrix = matrixOf(q);
        const values = eigenvalues(q);
        expect(matrix.reduce((sum, row) => sum + dot(row, row), 0)).toBeCloseTo(contract(q, q), 12);
        for (const [i, part] of project(matrix).entries()) expect(part).toBeCloseTo(q[i], 12);
        expect(dot(values, values)).toBeCloseTo(contract(q, q), 12);
        expect(values.reduce((sum, value) => sum + value ** 3, 0)).toBeCloseTo(traceOfCube(q), 12);
        const n = directorOf(q);
        expect(length(vec3((i) => dot(matrix[i], n) - values[0] * n[i]))).toBeLessThan(1e-6);
      }),
    );
  });

  it('gives back the director and the order that it was made from, however faint', () => {
    holds(
      fc.property(anyDirector, fc.constantFrom(0.6, 1e-60), (n, order) => {
        const q = uniaxial(n, order);
        expect(Math.abs(dot(directorOf(q), n))).toBeCloseTo(1, 12);
        expect(orderOf(q) / order).toBeCloseTo(1, 12);
        expect(biaxialityOf(q)).toBeLessThan(1e-6);
        expect(dot(directorOf(uniaxial(n, -order)), n)).toBeCloseTo(0, 6);
      }),
    );
  });

  it('is wholly biaxial where an eigenvalue vanishes, and not at all where all do', () => {
    expect(biaxialityOf([0, 0.3, 0.1, 0, 0])).toBeCloseTo(1, 12);
    expect(biaxialityOf([0, 0, 0, 0, 0])).toBe(0);
  });
});

describe('the bulk energy', () => {
  const landau = { a: -0.3, b: 1.1, c: 2, e: 0.7 };

  it('is the expansion in the traces of the 3 × 3 matrix', () => {
    holds(
      fc.property(anyTensor, (q) => {
        const square = contract(q, q);
        const cube = traceOfCube(q);
        const { a, b, c, e } = landau;
        const expected = (a / 2) * square - (b / 3) * cube + (c / 4) * square ** 2 + e * cube ** 2;
        expect(bulkEnergy(landau, q)).toBeCloseTo(expected, 12);
      }),
    );
  });

  it('has the gradient and the Hessian that finite differences give', () => {
    holds(
      fc.property(anyTensor, fc.nat(4), (q, i) => {
        const [up, down] = [1e-5, -1e-5].map((step) => tensor((j) => q[j] + (i === j ? step : 0)));
        expect((bulkEnergy(landau, up) - bulkEnergy(landau, down)) / 2e-5).toBeCloseTo(bulkGradient(landau, q)[i], 6);
        for (const [j, entry] of bulkHessian(landau, q)[i].entries()) {
          expect((bulkGradient(landau, up)[j] - bulkGradient(landau, down)[j]) / 2e-5).toBeCloseTo(entry, 6);
        }
      }),
    );
  });

  it('is stationary at the equilibrium order, which is zero in a hot material', () => {
    const gradient = bulkGradient(landau, uniaxial([0, 0, 1], equilibriumOrder(landau)));
    expect(equilibriumOrder(landau)).toBeGreaterThan(0.5);
    expect(Math.sqrt(contract(gradient, gradient))).toBeLessThan(1e-14);
    expect(equilibriumOrder({ a: 1 - 3.5 / 3, b: 3.5, c: 3.5 })).toBeCloseTo(0.615963, 6);
    expect(equilibriumOrder({ a: 0.1, b: 1, c: 1 })).toBe(0);
  });
});
