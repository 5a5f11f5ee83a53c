import type { Check, Simulate, VerifyCase } from '../case';
import { near, within } from '../checks';
import { DEGREE, F64, plates, runFor, velocityAt, wall } from '../helpers';
import { angleAt, column, FREE, matrixAt, SPENCER, underSchemes } from './cells';

const GAP = 1.2e-6;
/** The paper's Q is 3/2 of ours, and these are its constants. */
const SCALE = 1.5;
const S0 = 0.59115;
const { alpha2, alpha3, alpha4, alpha5, alpha6 } = SPENCER;
const MU1 = (2 * (alpha3 - alpha2)) / (9 * S0 ** 2);
const MU2 = (2 * (alpha2 + alpha3)) / (3 * S0);
const BETA4 = alpha4 + (alpha5 + alpha6) / 3;
const BETA5 = (2 * alpha5) / (3 * S0);
const BETA6 = (2 * alpha6) / (3 * S0);

const underBoth = underSchemes(['lattice-bgk', 'finite-difference']);

async function mapping(simulate: Simulate): Promise<Check[]> {
  const { plan, analyses } = await simulate(column(2, 4e-9, { initial: { order: 0.7 }, ...runFor(5e-6) }));
  const figure = (name: string): number => plan.figures.find((entry) => entry.name === name)?.value ?? Number.NaN;
  return [
    within('order that the cell relaxes to', analyses[1].values.meanOrder, S0, 1e-4, 'closed form'),
    within('μ1, Pa s', 1 / (SCALE ** 2 * figure('mobility')), 0.061683, 1e-4, 'closed form'),
    ...[5.2992, -2.5436, 6.359, 2.8686].map((expected, at) =>
      within(
        `L${at + 1}, pN`,
        (1e12 * figure(`l${at + 1}`)) / SCALE ** (at === 3 ? 3 : 2),
        expected,
        1e-4,
        'closed form',
      ),
    ),
  ];
}

/** The walls exert no torque, so the shear is uniform. */
async function alignment(simulate: Simulate, kind: string): Promise<Check[]> {
  const sliding = (side: number): object => wall(FREE, { velocity: [(side * 1e4 * GAP) / 2, 0, 0] });
  const keys = {
    scheme: { kind },
    boundaries: { z: { low: sliding(-1), high: sliding(1) } },
    initial: { director: [1, 0, 0] },
    ...runFor(2.5e-3),
  };
  const { last } = await simulate(column(4, GAP, keys), F64);
  const [x, , z] = matrixAt(last, 2);
  const threeOrdersAndBiaxiality = 2 * SCALE * Math.hypot(x[0] - z[2], 2 * x[2]);
  const angle = angleAt(last, 2, 0, 2) / DEGREE;
  return [
    near('angle, degrees', angle, 12.471, 0.02, 'independent computation'),
    near(
      "angle against equation 35 at the run's own order",
      angle,
      Math.acos((-MU1 / MU2) * threeOrdersAndBiaxiality) / 2 / DEGREE,
      0.02,
      'paper',
    ),
  ];
}

/** The viscosity is read from the shear a quarter of the way across, where the stress is known. */
async function miesowicz(simulate: Simulate, kind: string): Promise<Check[]> {
  const [cells, force] = [34, 1e6];
  const turning = (s: number): number => BETA4 / 2 + (9 * MU1 * s ** 2) / 8;
  const geometries = [
    { name: 'a', director: [0, 1, 0], formula: (s: number) => BETA4 / 2 - ((BETA5 + BETA6) * s) / 4 },
    {
      name: 'b',
      director: [1, 0, 0],
      formula: (s: number) => turning(s) + s * ((3 * MU2) / 8 - BETA5 / 4 + BETA6 / 2),
    },
    {
      name: 'c',
      director: [0, 0, 1],
      formula: (s: number) => turning(s) + s * ((-3 * MU2) / 8 + BETA5 / 2 - BETA6 / 4),
    },
  ];
  const checks: Check[] = [];
  for (const { name, director, formula } of geometries) {
    const keys = {
      scheme: { kind },
      boundaries: { z: plates(FREE) },
      drive: { bodyForce: [force, 0, 0], electricField: director.map((part) => (part * 75) / GAP) },
      initial: { director },
      ...runFor(5e-6),
    };
    const { last } = await simulate(column(cells, GAP, keys), F64);
    const [before, after] = [7, 9].map((cell) => velocityAt(last, cell)[0]);
    const viscosity = (force * GAP) / 4 / ((after - before) / ((2 * GAP) / cells));
    checks.push(
      within(`η${name}, mPa s`, 1e3 * viscosity, 1e3 * formula(last.fields.order.data[8]), 0.005, 'closed form'),
    );
    if (name === 'a')
      checks.push(near('order in the field', last.fields.order.data[8], 0.679, 0.001, 'independent computation'));
  }
  return checks;
}

export const spencerCases: readonly VerifyCase[] = [
  { name: 'spencer/mapping', quick: true, run: mapping },
  { name: 'spencer/alignment', quick: false, run: underBoth(alignment) },
  { name: 'spencer/miesowicz', quick: false, run: underBoth(miesowicz) },
];
