import { withValues } from '../../shared/scenario/document';
import type { Simulate, VerifyCase } from '../case';
import { below, near, within } from '../checks';
import { finalValues, orderBetween, runFor, velocityAt } from '../helpers';
import cavity from '../inputs/walls/cavity-corners.json';
import inlet from '../inputs/walls/inlet.json';
import tensorInlet from '../inputs/walls/inlet-q-tensor.json';
import oddGrid from '../inputs/walls/odd-grid-checkerboard.json';
import duct from '../inputs/walls/odd-size-duct.json';
import { GAMMA1, MATERIAL, MIRROR } from './cells';

const MICRON = 1e-6;
/** Of the duct's scenario: its body force over its viscosity, in 1/(m s). */
const PUSH = 1e5 / 0.1;
/** A square duct of side a carries this times PUSH a⁴. */
const SQUARE_DUCT = 0.035144;
const FIXED_STEPS = { 'numerics.latticeViscosity': 0.5 };

/** The flow rate over Poiseuille's, for a radius and an offset of the centre in cells. */
async function capillaryShare(
  simulate: Simulate,
  radius: number,
  [y, z]: readonly number[],
  keys = {},
): Promise<number> {
  const side = 2 * Math.ceil(radius) + 4;
  const center = [0, (side / 2 + y) * MICRON, (side / 2 + z) * MICRON];
  const channel = { kind: 'capillary', radius: radius * MICRON, center, anchoring: MIRROR };
  const run = await simulate(withValues(duct, { 'grid.cells': [1, side, side], 'geometry.channel': channel, ...keys }));
  return finalValues(run).flowRate / ((Math.PI * PUSH * (radius * MICRON) ** 4) / 8);
}

/** The same for a square duct. */
async function ductShare(simulate: Simulate, side: number, offset: number): Promise<number> {
  const cells = 2 * Math.ceil(side / 2) + 4;
  const middle = (cells / 2 + offset) * MICRON;
  const channel = {
    kind: 'duct',
    width: side * MICRON,
    height: side * MICRON,
    center: [0, middle, middle],
    anchoring: MIRROR,
  };
  const run = await simulate(withValues(duct, { 'grid.cells': [1, cells, cells], 'geometry.channel': channel }));
  return finalValues(run).flowRate / (SQUARE_DUCT * PUSH * (side * MICRON) ** 4);
}

async function worstOf<Item>(items: readonly Item[], share: (item: Item) => Promise<number>): Promise<number> {
  let worst = 0;
  for (const item of items) worst = Math.max(worst, Math.abs((await share(item)) - 1));
  return worst;
}

const CENTRES = [
  [0, 0],
  [0.5, 0.5],
  [0.5, 0],
  [0.23, 0.37],
];

const capillaries: VerifyCase = {
  name: 'walls/capillary',
  quick: false,
  async run(simulate) {
    const checks = [];
    for (const radius of [5, 5.5, 6]) {
      const worst = await worstOf(CENTRES, (centre) => capillaryShare(simulate, radius, centre));
      checks.push(
        below(`radius ${radius} cells: worst error of the rate, at four centres`, worst, 0.02, 'closed form'),
      );
    }
    const inFixedSteps = await capillaryShare(simulate, 5.5, CENTRES[3], FIXED_STEPS);
    const tensor = await capillaryShare(simulate, 5.5, CENTRES[3], {
      model: 'q-tensor',
      landau: { kind: 'grid' },
      dynamics: { kind: 'beris-edwards', flowAlignment: 0, mobility: 1e3 },
    });
    return [
      ...checks,
      within('in fixed steps: rate over Poiseuille', inFixedSteps, 1, 0.02, 'closed form'),
      within('Q tensor: rate over Poiseuille', tensor, 1, 0.02, 'closed form'),
    ];
  },
};

const oddDuct: VerifyCase = {
  name: 'walls/odd-duct',
  quick: true,
  run: async (simulate) => [
    within('flow rate (m³/s)', finalValues(await simulate(duct)).flowRate, 2.197e-17, 0.05, 'closed form'),
  ],
};

const ducts: VerifyCase = {
  name: 'walls/ducts',
  quick: false,
  async run(simulate) {
    const tenths = Array.from({ length: 11 }, (_, at) => at / 10);
    const shares: number[] = [];
    for (const tenth of tenths) shares.push(await ductShare(simulate, 7 + tenth, tenth / 2));
    const steps = shares.slice(1).map((share, at) => Math.abs(share - shares[at]));
    const errorAt = async (side: number): Promise<number> => Math.abs((await ductShare(simulate, side, 0.4)) - 1);
    return [
      below(
        '5 cells: worst error of the rate, at six places',
        await worstOf(tenths.slice(0, 6), (offset) => ductShare(simulate, 5, offset)),
        0.05,
        'closed form',
      ),
      below(
        '7 cells: the same',
        await worstOf(tenths.slice(0, 6), (offset) => ductShare(simulate, 7, offset)),
        0.05,
        'closed form',
      ),
      // A tenth of a cell itself changes the rate by 5%, and rounding to cells would change it by 70% at once.
      below(
        'greatest jump in the error as two walls move by tenths of a cell',
        Math.max(...steps),
        0.02,
        'closed form',
      ),
      near(
        'order, from 9 to 19 cells',
        orderBetween(await errorAt(9), await errorAt(19), 19 / 9),
        2,
        0.3,
        'closed form',
      ),
    ];
  },
};

const tiltedSlab: VerifyCase = {
  name: 'walls/tilted-slab',
  quick: false,
  async run(simulate) {
    // A slab with the slope 1/2 joins up with itself across a box that is twice as long as it is high.
    const tilt = Math.atan(1 / 2);
    const normal = [-Math.sin(tilt), 0, Math.cos(tilt)];
    const [long, high] = [40 * MICRON, 20 * MICRON];
    const wall = 5.3 * MICRON;
    const gap = high * Math.cos(tilt) - wall;
    const threshold = (MATERIAL.k33 * Math.PI ** 2) / gap ** 2;
    const scenario = {
      version: 1,
      model: 'ericksen-leslie',
      grid: { cells: [40, 1, 20], spacing: MICRON },
      material: MATERIAL,
      flow: false,
      geometry: { obstacles: [{ kind: 'box', size: [1.5 * long, 3 * MICRON, wall], rotation: [0, -tilt, 0] }] },
      initial: { director: [normal[0], 0.01, normal[2]] },
      analysis: { probes: [{ field: 'director', position: [0.5 * MICRON, 0.5 * MICRON, 10.5 * MICRON] }] },
    };
    const rateUnder = async (share: number): Promise<number> => {
      const drive = { alignment: { axis: [0, 1, 0], strength: share * threshold } };
      const { analyses } = await simulate({ ...scenario, drive, ...runFor(GAMMA1 / threshold, 2) });
      return Math.log(analyses[2].values.probe1DirectorY / analyses[1].values.probe1DirectorY);
    };
    const [under, over] = [await rateUnder(0.8), await rateUnder(1.2)];
    const found = 0.8 + (0.4 * under) / (under - over);
    return [within('threshold field over that of the closed form', Math.sqrt(found), 1, 0.02, 'closed form')];
  },
};

const conservation: VerifyCase = {
  name: 'walls/mass',
  quick: true,
  async run(simulate) {
    const sphere = {
      kind: 'sphere',
      radius: 2.3 * MICRON,
      center: [4.1, 3.8, 4.3].map((x) => x * MICRON),
      anchoring: MIRROR,
    };
    const keys = {
      'grid.cells': [8, 8, 8],
      geometry: { obstacles: [sphere] },
      'boundaries.z.high.velocity': [1e-4, 0, 0],
      ...FIXED_STEPS,
    };
    const { analyses } = await simulate(withValues(duct, keys), { compute: { backend: 'cpu', precision: 'f64' } });
    return [
      below(
        'change of mass round a sphere, relative',
        analyses[1].values.mass / analyses[0].values.mass - 1,
        1e-13,
        'closed form',
      ),
    ];
  },
};

const corners: VerifyCase = {
  name: 'walls/corners',
  quick: true,
  async run(simulate) {
    const run = await simulate(withValues(cavity, { 'grid.cells': [21, 1, 21] }));
    const stillness = async (keys = {}): Promise<number> =>
      finalValues(await simulate(withValues(oddGrid, keys))).maxSpeed;
    return [
      within(
        "a cavity's centre, over the lid's speed",
        velocityAt(run.last, 220)[0] / 1e-4,
        -0.2052,
        0.01,
        'independent computation',
      ),
      below('its mean flow, likewise', finalValues(run).meanVelocityX / 1e-4, 0.001, 'closed form'),
      below('speed under gravity on an odd grid (nm/s)', 1e9 * (await stillness()), 0.24, 'closed form'),
      below('the same in fixed steps (nm/s)', 1e9 * (await stillness(FIXED_STEPS)), 0.24, 'closed form'),
    ];
  },
};

const openFaces: VerifyCase = {
  name: 'walls/open-faces',
  quick: false,
  async run(simulate) {
    /** The speed in the middle of a channel ten cells wide, over Poiseuille's there. */
    const share = async (
      scenario: typeof inlet | typeof tensorInlet,
      peak: number,
      times: number,
      duration: number,
    ): Promise<number> => {
      const flowRate = times * scenario.boundaries.x.low.flowRate;
      const { last } = await simulate(
        withValues(scenario, { 'boundaries.x.low.flowRate': flowRate, 'run.duration': duration }),
      );
      return velocityAt(last, 24 * 5 + 16)[0] / (0.99 * times * peak);
    };
    return [
      within('director, Re 15', await share(inlet, 0.075, 1, 0.02), 1, 0.03, 'closed form'),
      within('director, Re 50', await share(inlet, 0.075, 50 / 15, 0.02), 1, 0.03, 'closed form'),
      // At this speed the stress of Q still shapes the profile, so only its peak is compared.
      within(
        'Q, Re 4.5: greatest speed',
        finalValues(await simulate(tensorInlet)).maxSpeed,
        0.045,
        0.03,
        'closed form',
      ),
      within('Q, Re 50', await share(tensorInlet, 0.045, 50 / 4.5, 400), 1, 0.03, 'closed form'),
    ];
  },
};

export const wallCases = [capillaries, oddDuct, ducts, tiltedSlab, conservation, corners, openFaces];
