import type { VerifyCase } from '../case';
import { below, near, within } from '../checks';
import { finalValues, plates, runFor, wall } from '../helpers';
import { cell, GAP, HOMEOTROPIC, MATERIAL, MIRROR } from './cells';

const homeotropicCell = (side: number, pitch: number, keys: object): object =>
  cell([side, side, 16], { material: { ...MATERIAL, pitch }, boundaries: { z: plates(HOMEOTROPIC) }, ...keys });

const toronAtRest: VerifyCase = {
  name: 'toron/at-rest',
  quick: false,
  async run(simulate) {
    const initial = { textures: [{ kind: 'toron' }], minimise: {} };
    const values = finalValues(await simulate(homeotropicCell(48, GAP, { initial, ...runFor(0.2) })));
    // An unbalanced elastic force at a defect would drive about this speed.
    const elasticSpeed = MATERIAL.k33 / ((MATERIAL.alpha4 / 2) * (GAP / 16));
    return [
      near('charge of the mid-plane', values.charge, -1, 0, 'independent computation'),
      near('point defects', values.defectCount, 2, 0, 'independent computation'),
      below('greatest speed, in K/ηΔx', values.maxSpeed / elasticSpeed, 1e-5, 'closed form'),
    ];
  },
};

/** A defect's core is stiffer than the smooth director from which the step's limit is derived. */
const stableCores: VerifyCase = {
  name: 'toron/stable-cores',
  quick: true,
  async run(simulate) {
    const material = { ...MATERIAL, k22: 2e-12, k33: 14e-12, pitch: GAP };
    const keys = {
      material,
      flow: false,
      initial: { textures: [{ kind: 'toron', radius: '4 um' }] },
      ...runFor(0.6, 6),
    };
    const energies = (await simulate(homeotropicCell(24, GAP, keys))).analyses.map(({ values }) => values.energy);
    const rises = energies.slice(1).map((energy, i) => (energy - energies[i]) / energies[0]);
    return [below('largest rise of the energy, relative', Math.max(0, ...rises), 1e-7, 'closed form')];
  },
};

const hopfion: VerifyCase = {
  name: 'hopfion/index',
  quick: false,
  async run(simulate) {
    const initial = { textures: [{ kind: 'hopfion', radius: '8 um' }], minimise: {} };
    const values = finalValues(await simulate(homeotropicCell(64, 8e-6, { flow: false, initial, ...runFor(0) })));
    return [
      near('size of the Hopf index', Math.abs(values.hopfIndex), 1, 0.1, 'closed form'),
      near('point defects', values.defectCount, 0, 0, 'closed form'),
    ];
  },
};

const hallDrift: VerifyCase = {
  name: 'skyrmion/hall-drift',
  quick: false,
  async run(simulate) {
    const driftOf = async (pitch: number): Promise<number> => {
      const scenario = cell([32, 32, 16], {
        material: { ...MATERIAL, pitch },
        boundaries: { z: { low: wall(MIRROR), high: wall(MIRROR, { velocity: ['80 um/s', 0, 0] }) } },
        drive: { alignment: { strength: 4.5 } },
        initial: { textures: [{ kind: 'skyrmion', radius: '3 um' }], relaxFor: 0.1 },
        ...runFor(0.3, 10),
      });
      return finalValues(await simulate(scenario)).solitonDisplacementY;
    };
    const [right, left] = [await driftOf(8.75e-6), await driftOf(-8.75e-6)];
    return [
      below('half a cell over the sideways drift', GAP / 32 / Math.abs(right), 1, 'closed form'),
      within('drift with the other hand (m)', left, -right, 0.001, 'closed form'),
    ];
  },
};

export const solitonCases = [toronAtRest, stableCores, hopfion, hallDrift];
