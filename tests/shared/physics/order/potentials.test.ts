import { describe, expect, test } from 'vitest';
import { contract, traceOfCube, uniaxial } from '../../../../shared/core/tensor';
import { normalise } from '../../../../shared/core/vector';
import { seededRandom } from '../../../../shared/numerics/random';
import { binghamEntropy } from '../../../../shared/physics/order/potentials/bingham';
import { quartic, truncatedQuartic } from '../../../../shared/physics/order/potentials/quartic';
import { quasiEntropy } from '../../../../shared/physics/order/potentials/quasi-entropy';
import { singularPotential } from '../../../../shared/physics/order/potentials/singular';

const landau = { a: -0.2, b: 1, c: 1 };
const random = seededRandom(3);
const direction = () => normalise([random() - 0.5, random() - 0.5, random() - 0.5]);

/** Mixtures of two uniaxial states, so all physical: biaxial, isotropic, and close to either bound. */
const states = [
  ...Array.from({ length: 20 }, () => [0.97 * random(), 0.97 * random(), random()]),
  [0, 0, 1],
  [0.99, 0, 1],
  [-0.49, 0, 1],
].map(([first, second, share]) => {
  const [a, b] = [uniaxial(direction(), first), uniaxial(direction(), second)];
  return a.map((value, i) => share * value + (1 - share) * b[i]);
});

function at(potential, q) {
  const [gradient, hessian] = [new Float64Array(5), new Float64Array(25)];
  return { value: potential.evaluate(Float64Array.from(q), gradient, hessian), gradient, hessian };
}

const STEP = 1e-6;
const eitherSide = (potential, q, i) => [1, -1].map((sign) => at(potential, q.with(i, q[i] + sign * STEP)));
const expectNear = (measured, exact) => expect(Math.abs(measured - exact) / (1 + Math.abs(exact))).toBeLessThan(2e-4);

describe.each([
  ['quartic', quartic(landau)],
  ['quasi-entropy', singularPotential(quasiEntropy, 20)],
  ['Bingham', singularPotential(binghamEntropy, 11)],
])('the %s potential', (_, potential) => {
  test('has the gradient and the Hessian of its own values', () => {
    for (const q of states) {
      const { gradient, hessian } = at(potential, q);
      for (let i = 0; i < 5; i++) {
        const [ahead, behind] = eitherSide(potential, q, i);
        expectNear((ahead.value - behind.value) / (2 * STEP), gradient[i]);
        for (let j = 0; j < 5; j++)
          expectNear((ahead.gradient[j] - behind.gradient[j]) / (2 * STEP), hessian[5 * i + j]);
      }
    }
  });

  test('is convex once its concavity is added, and flat at its order', () => {
    for (const q of states) {
      const { hessian } = at(potential, q);
      const v = uniaxial(direction(), Math.sqrt(1.5));
      expect(hessian.reduce((sum, h, k) => sum + h * v[k % 5] * v[Math.floor(k / 5)], 0)).toBeGreaterThan(
        -potential.concavity,
      );
    }
    expect(Math.hypot(...at(potential, uniaxial(direction(), potential.order)).gradient)).toBeLessThan(1e-7);
  });
});

test('the unrolled quartic is the Landau energy', () => {
  const { a, b, c } = landau;
  for (const q of states) {
    const expected = (a / 2) * contract(q, q) - (b / 3) * traceOfCube(q) + (c / 4) * contract(q, q) ** 2;
    expect(at(quartic(landau), q).value).toBeCloseTo(expected, 14);
  }
});

test('the truncated quartic has the gradient of its values at every size, and no jump', () => {
  const potential = truncatedQuartic(landau, 1, 0);
  const sized = (size) => states[0].map((value) => (size * value) / Math.hypot(...states[0]));
  for (const size of [1, 1.186, 1.195, 3]) {
    for (let i = 0; i < 5; i++) {
      const [ahead, behind] = eitherSide(potential, sized(size), i);
      expectNear((ahead.value - behind.value) / (2 * STEP), at(potential, sized(size)).gradient[i]);
    }
  }
  const [inside, outside] = [-1e-9, 1e-9].map((offset) => at(potential, sized(Math.sqrt(1.4) + offset)).value);
  expect(outside).toBeCloseTo(inside, 7);
});

test.each([
  [quasiEntropy, 13.0659],
  [binghamEntropy, 6.7315],
])('a singular potential is infinite out of bounds, and turns nematic where it should (%#)', (entropy, onset) => {
  for (const order of [1.001, -0.501]) {
    expect(at(singularPotential(entropy, 10), uniaxial(direction(), order)).value).toBe(Infinity);
  }
  expect([-0.002, 0.002].map((offset) => singularPotential(entropy, onset + offset).order > 0)).toEqual([false, true]);
});
