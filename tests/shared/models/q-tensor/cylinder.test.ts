import { expect, test } from 'vitest';
import type { Q } from '../../../../shared/core/tensor';
import { CylinderEnergy } from '../../../../shared/models/q-tensor/cylinder/energy';
import { Relaxation } from '../../../../shared/models/q-tensor/cylinder/relaxation';
import { seededRandom } from '../../../../shared/numerics/random';
import { CylinderMesh } from '../../../../shared/solvers/elements/cylinder';

const mesh = new CylinderMesh({ radius: 3, length: 4, radial: 3, angular: 5, axial: 4 });
const LANDAU = { a: -1, b: 1, c: 1, e: 0.3 };
const PULL: Q = [0.1, 0, -0.05, 0, 0.02];

function randomState(): Float64Array {
  const random = seededRandom(4);
  return Float64Array.from({ length: 5 * mesh.nodes }, () => 0.2 * (random() - 0.5));
}

test('sweeps from a state where the Hessian is indefinite end where the energy has no gradient', () => {
  const energy = new CylinderEnergy(mesh, LANDAU, 0.05);
  const relaxation = new Relaxation(energy);
  const q = randomState();
  const before = energy.measure(q, PULL);
  for (let sweep = 0; sweep < 2000; sweep++) if (relaxation.sweep(q, PULL, 1.2, 0.5) < 1e-11) break;
  const after = energy.measure(q, PULL);
  expect(after.force).toBeLessThan(1e-9 * before.force);
  expect(after.bulkEnergy + after.elasticEnergy + after.fieldEnergy).toBeLessThan(
    before.bulkEnergy + before.elasticEnergy + before.fieldEnergy,
  );
});

test('a sweep stops at a NaN, and does not spread it', () => {
  const q = randomState();
  q[5 * mesh.perLayer] = NaN;
  expect(new Relaxation(new CylinderEnergy(mesh, LANDAU, 1)).sweep(q, PULL, 1, 1)).toBeNaN();
  expect(q.filter(Number.isNaN)).toHaveLength(1);
});
