import type { Simulate, VerifyCase } from '../case';
import { near, within } from '../checks';
import { DEGREE, directorAt, plates, runFor, velocityAt, wall } from '../helpers';
import { cell, decayRate, GAMMA1, GAP, MATERIAL, MIRROR, PLANAR } from './cells';

const { k22, k33, alpha2, alpha3, alpha4, alpha5, alpha6 } = MATERIAL;
const ACROSS_FLOW = (alpha4 + alpha5 - alpha2) / 2;

/** The viscosity of Poiseuille flow with the director held along `axis` by a strong field. */
async function heldViscosity(simulate: Simulate, axis: readonly number[]): Promise<number> {
  const force = 1e5;
  const { last } = await simulate(
    cell([1, 1, 15], {
      boundaries: { z: plates(MIRROR) },
      drive: { bodyForce: [force, 0, 0], alignment: { axis, strength: 2000 } },
      initial: { director: axis },
      ...runFor(5e-4),
    }),
  );
  return (force * GAP ** 2) / (8 * velocityAt(last, 7)[0]);
}

const miesowicz: VerifyCase = {
  name: 'leslie/miesowicz',
  quick: true,
  async run(simulate) {
    const orientations = [
      ['flow', [1, 0, 0], (alpha3 + alpha4 + alpha6) / 2],
      ['vorticity', [0, 1, 0], alpha4 / 2],
      ['gradient', [0, 0, 1], ACROSS_FLOW],
    ] as const;
    const checks = [];
    for (const [name, axis, expected] of orientations) {
      const measured = await heldViscosity(simulate, axis);
      checks.push(within(`viscosity, n along the ${name} (Pa s)`, measured, expected, 0.005, 'closed form'));
    }
    return checks;
  },
};

const alignmentAngle: VerifyCase = {
  name: 'leslie/alignment-angle',
  quick: true,
  async run(simulate) {
    const { last } = await simulate(
      cell([1, 1, 8], {
        boundaries: { z: { low: wall(MIRROR), high: wall(MIRROR, { velocity: ['1 mm/s', 0, 0] }) } },
        initial: { director: [1, 0, 0] },
        ...runFor(0.2),
      }),
    );
    const [nx, , nz] = directorAt(last, 4);
    const expected = Math.atan(Math.sqrt(alpha3 / alpha2));
    return [near('angle to the flow (deg)', Math.atan2(nz, nx) / DEGREE, expected / DEGREE, 0.1, 'closed form')];
  },
};

const twistDecay: VerifyCase = {
  name: 'leslie/twist-decay',
  quick: true,
  async run(simulate) {
    const scenario = cell([1, 1, 16], {
      boundaries: { z: plates(PLANAR) },
      initial: { director: [1, '0.01 * sin(pi * z / Lz)', 0] },
      ...runFor(0.1, 2),
    });
    const rate = await decayRate((onFrame) => simulate(scenario, { onFrame }), 8, 1);
    return [within('decay time (s)', 1 / rate, (GAMMA1 * GAP ** 2) / (Math.PI ** 2 * k22), 0.01, 'closed form')];
  },
};

const bendDecay: VerifyCase = {
  name: 'leslie/bend-decay',
  quick: true,
  async run(simulate) {
    const viscosity = async (flow: boolean): Promise<number> => {
      const initial = { director: ['0.01 * sin(2 * pi * z / Lz)', 0, 1] };
      const scenario = cell([1, 1, 64], { flow, initial, ...runFor(0.01, 2) });
      return (
        (k33 * ((2 * Math.PI) / GAP) ** 2) / (await decayRate((onFrame) => simulate(scenario, { onFrame }), 16, 0))
      );
    };
    return [
      within(
        'viscosity with flow (Pa s)',
        await viscosity(true),
        GAMMA1 - alpha2 ** 2 / ACROSS_FLOW,
        0.02,
        'closed form',
      ),
      within('viscosity without flow (Pa s)', await viscosity(false), GAMMA1, 0.02, 'closed form'),
    ];
  },
};

export const closedFormCases = [miesowicz, alignmentAngle, twistDecay, bendDecay];
