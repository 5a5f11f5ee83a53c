import { describe, expect, test } from 'vitest';
import { AXES, type Axis, type Vec3, vec3 } from '../../../../shared/core/vector';
import { Elasticity } from '../../../../shared/models/q-tensor/particles/elasticity';
import { SECOND, slotsAlong } from '../../../../shared/models/q-tensor/particles/kernel';
import { seededRandom } from '../../../../shared/numerics/random';

const CONSTANTS = { l1: 1.3, l2: 0.7, l3: -0.4, l4: 0.9, chirality: 0.6 };
const STEP = 1e-5;
const unit = (k: Axis): Vec3 => vec3((axis) => Number(axis === k));
const slopeOf = (valueAt: (shift: number) => number): number => (valueAt(STEP) - valueAt(-STEP)) / (2 * STEP);

describe.each<[Axis[]]>([[[2]], [[0, 2]], [[0, 1, 2]]])('where Q varies along the axes %j', (axes) => {
  const random = seededRandom(axes.length);
  const q = Float64Array.from({ length: 5 }, () => random() - 0.5);
  const derivatives = Float64Array.from({ length: 45 }, (_, at) =>
    slotsAlong(axes).includes(Math.floor(at / 5)) ? random() - 0.5 : 0,
  );

  function prepared(values: Float64Array, slopes: Float64Array): Elasticity {
    const elasticity = new Elasticity(CONSTANTS, axes, values, slopes);
    elasticity.prepare();
    return elasticity;
  }

  const nudged = (values: Float64Array, index: number, shift: number): Float64Array =>
    values.map((value, at) => value + (at === index ? shift : 0));

  /** The same field, a short way along axis k. */
  const movedAlong = (k: Axis, shift: number): Elasticity =>
    prepared(
      q.map((value, a) => value + shift * derivatives[5 * k + a]),
      derivatives.map((value, at) =>
        at < 15 ? value + shift * derivatives[5 * SECOND[k][Math.floor(at / 5)] + (at % 5)] : value,
      ),
    );

  test("the traction is the energy's derivative by the slopes of Q", () => {
    for (const k of axes) {
      for (const [a, part] of prepared(q, derivatives).traction(unit(k)).entries()) {
        const expected = slopeOf((shift) => prepared(q, nudged(derivatives, 5 * k + a, shift)).energy());
        expect(part).toBeCloseTo(expected, 8);
      }
    }
  });

  test('the molecular field is that of the Euler–Lagrange equation', () => {
    const field = new Float64Array(5);
    prepared(q, derivatives).addMolecularField(field);
    for (const [a, part] of field.entries()) {
      let expected = -slopeOf((shift) => prepared(nudged(q, a, shift), derivatives).energy());
      for (const k of AXES) expected += slopeOf((shift) => movedAlong(k, shift).traction(unit(k))[a]);
      expect(part).toBeCloseTo(expected, 8);
    }
  });
});
