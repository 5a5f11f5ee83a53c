import type { Precision } from '../../shared/compute/platform';
import type { Vec3 } from '../../shared/core/vector';
import type { VerifyCase } from '../case';
import { below, within } from '../checks';
import { plates, runFor, velocityAt } from '../helpers';
import { cell, GAP, MIRROR } from './cells';

const VISCOSITY = 0.1;
const DENSITY = 1000;
/** A Newtonian fluid: the director is carried along, but its stresses are a millionth of the viscous ones. */
const NEWTONIAN = {
  ...{ k11: 1e-24, k22: 1e-24, k33: 1e-24, density: DENSITY },
  ...{ alpha1: 0, alpha2: -1e-7, alpha3: 1e-7, alpha4: 2 * VISCOSITY, alpha5: 0, alpha6: 0 },
};

/** A scenario set in lattice units, with the SI value of the lattice's speed. */
function onLattice(cells: Vec3, nu: number, force: number, steps: number, keys: object) {
  const spacing = GAP / cells[2];
  const step = (nu * spacing ** 2 * DENSITY) / VISCOSITY;
  const scenario = cell(cells, {
    material: NEWTONIAN,
    drive: { bodyForce: [(force * DENSITY * spacing) / step ** 2, 0, 0] },
    initial: { director: [0, 1, 0] },
    numerics: { timeCompression: 1, latticeViscosity: nu, directorInterval: 100 },
    ...runFor(steps * step),
    ...keys,
  });
  return { scenario, speedUnit: spacing / step };
}

const poiseuille: VerifyCase = {
  name: 'gray/poiseuille',
  quick: true,
  async run(simulate) {
    const [width, nu] = [20, 1 / 6];
    const checks = [];
    for (const speed of [1e-3, 1e-6, 1e-9]) {
      const force = (8 * nu * speed) / width ** 2;
      const { scenario, speedUnit } = onLattice([1, 1, width], nu, force, 4000, { boundaries: { z: plates(MIRROR) } });
      const { last } = await simulate(scenario, { compute: { precision: 'f32' } });
      let error = 0;
      for (let k = 0; k < width; k++) {
        const exact = (force / (2 * nu)) * (k + 0.5) * (width - k - 0.5);
        error += Math.abs(velocityAt(last, k)[0] / speedUnit / exact - 1) / width;
      }
      // One bound for every speed: without the shift the error would reach 1 at the slowest.
      checks.push(below(`f32 error at lattice speed ${speed.toExponential()}`, error, 1e-4, 'closed form'));
    }
    return checks;
  },
};

const permeability: VerifyCase = {
  name: 'gray/permeability',
  quick: false,
  async run(simulate) {
    const [side, radius] = [32, 9.6];
    const geometry = { obstacles: [{ kind: 'sphere', radius: (radius * GAP) / side, anchoring: MIRROR }] };
    const measure = async (speed: number, nu: number, precision: Precision): Promise<number> => {
      const force = (speed * nu) / 50;
      const { scenario, speedUnit } = onLattice([side, side, side], nu, force, 100 * Math.round(8 / nu), { geometry });
      const { last } = await simulate(scenario, {
        compute: { precision, ...(precision === 'f64' && { backend: 'cpu' }) },
      });
      let flux = 0;
      for (let index = 0; index < side ** 3; index++) flux += velocityAt(last, index)[0] / speedUnit / side ** 3;
      return (nu * flux) / force;
    };
    const reference = await measure(1e-6, 1 / 6, 'f64');
    const checks = [];
    for (const speed of [1e-3, 1e-6, 1e-9]) {
      const quantity = `f32 against f64 at lattice speed ${speed.toExponential()} (Δx²)`;
      checks.push(within(quantity, await measure(speed, 1 / 6, 'f32'), reference, 0.001, 'independent computation'));
    }
    for (const nu of [1 / 12, 1]) {
      const quantity = `ν = ${nu.toPrecision(2)} against ν = 1/6 (Δx²)`;
      checks.push(within(quantity, await measure(1e-6, nu, 'f32'), reference, 0.01, 'independent computation'));
    }
    // Hasimoto's series for the drag on a simple cubic array.
    const share = (4 / 3) * Math.PI * (radius / side) ** 3;
    const series = (side ** 3 / (6 * Math.PI * radius)) * (1 - 1.7601 * Math.cbrt(share) + share - 1.5593 * share ** 2);
    return [...checks, within("against Hasimoto's series (Δx²)", reference, series, 0.05, 'closed form')];
  },
};

export const grayCases = [poiseuille, permeability];
