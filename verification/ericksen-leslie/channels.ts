import type { VerifyCase } from '../case';
import { below, within } from '../checks';
import { finalValues, plates, runFor, velocityAt, wall } from '../helpers';
import { cell, GAP, HOMEOTROPIC, MATERIAL, MIRROR, PLANAR } from './cells';

const { alpha3, alpha4, alpha6 } = MATERIAL;
const ALONG_FLOW = (alpha3 + alpha4 + alpha6) / 2;
/** With the director along the vorticity, a planar flow is Newtonian. */
const ALONG_VORTICITY = { director: [0, 1, 0] };
const FORCE = 1e4;

const duct: VerifyCase = {
  name: 'channel/duct',
  quick: true,
  async run(simulate) {
    const width = 1.5 * GAP;
    const run = await simulate(
      cell([1, 36, 24], {
        boundaries: { y: plates(PLANAR), z: plates(PLANAR) },
        drive: { bodyForce: [FORCE, 0, 0] },
        initial: { director: [1, 0, 0] },
        ...runFor(0.02),
      }),
    );
    let series = 0;
    for (let m = 1; m < 100; m += 2) series += Math.tanh((m * Math.PI * width) / (2 * GAP)) / m ** 5;
    const expected =
      ((FORCE * width * GAP ** 3) / (12 * ALONG_FLOW)) * (1 - (192 * GAP * series) / (Math.PI ** 5 * width));
    return [within('flow rate (m³/s)', finalValues(run).flowRate, expected, 0.01, 'closed form')];
  },
};

const capillary: VerifyCase = {
  name: 'channel/capillary',
  quick: false,
  async run(simulate) {
    const radius = 0.47 * GAP;
    const run = await simulate(
      cell([1, 64, 64], {
        geometry: { channel: { kind: 'capillary', radius, anchoring: PLANAR } },
        drive: { bodyForce: [FORCE, 0, 0] },
        initial: { director: [1, 0, 0] },
        ...runFor(0.01),
      }),
    );
    const expected = (Math.PI * FORCE * radius ** 4) / (8 * ALONG_FLOW);
    return [within('flow rate (m³/s)', finalValues(run).flowRate, expected, 0.02, 'closed form')];
  },
};

const slip: VerifyCase = {
  name: 'channel/slip',
  quick: true,
  async run(simulate) {
    const cells = 15;
    const speedIn = async (index: number, low: object, high: object, force: number): Promise<number> => {
      const z = { low: wall(MIRROR, low), high: wall(MIRROR, high) };
      const keys = {
        boundaries: { z },
        drive: { bodyForce: [force, 0, 0] },
        initial: ALONG_VORTICITY,
        ...runFor(0.1),
      };
      return velocityAt((await simulate(cell([1, 1, cells], keys))).last, index)[0];
    };
    const slipping = { slip: 2e-6 };
    // Poiseuille: u = G (d² + 4 b d) / 8η in the middle. Couette, slipping below: u = U (d/2 + b) / (d + b).
    const pushed = await speedIn(7, slipping, slipping, FORCE);
    const dragged = (await speedIn(7, slipping, { velocity: [1e-5, 0, 0] }, 0)) / 1e-5;
    const overFree = await speedIn(7, {}, { slip: 'free' }, FORCE);
    return [
      within('slip length, Poiseuille (m)', (alpha4 * pushed) / (FORCE * GAP) - GAP / 4, 2e-6, 0.02, 'closed form'),
      within('slip length, Couette (m)', (GAP * (dragged - 0.5)) / (1 - dragged), 2e-6, 0.02, 'closed form'),
      within(
        'mid speed under a free wall (m/s)',
        overFree,
        (3 * FORCE * GAP ** 2) / (4 * alpha4),
        0.005,
        'closed form',
      ),
    ];
  },
};

const openEnds: VerifyCase = {
  name: 'channel/open-ends',
  quick: true,
  async run(simulate) {
    const cells = 16;
    const length = 2 * GAP;
    const depth = GAP / 16;
    const conductance = (depth * GAP ** 3) / (6 * alpha4 * length);
    const through = async (inlet: object, anchoring: object, initial: object) => {
      const x = { low: { kind: 'inlet', ...inlet }, high: { kind: 'outlet', pressure: '1 bar' } };
      const scenario = cell([2 * cells, 1, cells], {
        boundaries: { x, z: plates(anchoring) },
        initial,
        ...runFor(0.5),
      });
      return finalValues(await simulate(scenario));
    };
    const flowRate = 2 * conductance;
    const byPressure = await through({ pressure: 1e5 + 2 }, MIRROR, ALONG_VORTICITY);
    const byRate = await through({ flowRate }, MIRROR, ALONG_VORTICITY);
    const nematic = await through({ flowRate }, HOMEOTROPIC, {});
    return [
      within('flow rate for a given pressure (m³/s)', byPressure.flowRate, flowRate, 0.01, 'closed form'),
      within('pressure drop for a given flow rate (Pa)', byRate.pressureDrop, 2, 0.02, 'closed form'),
      within('inflow of a homeotropic cell (m³/s)', nematic.flowRate, flowRate, 0.002, 'closed form'),
      within('its outflow (m³/s)', nematic.outflowRate, flowRate, 0.002, 'closed form'),
    ];
  },
};

const ductAtRest: VerifyCase = {
  name: 'channel/comes-to-rest',
  quick: true,
  async run(simulate) {
    const { analyses } = await simulate(
      cell([1, 18, 12], {
        boundaries: { y: plates(PLANAR), z: plates(HOMEOTROPIC) },
        initial: { director: [0.6, 0.2, 1] },
        ...runFor(2, 20),
      }),
    );
    const speeds = analyses.map(({ values }) => values.maxSpeed);
    return [below('final over greatest speed', speeds[speeds.length - 1] / Math.max(...speeds), 1e-3, 'closed form')];
  },
};

export const channelCases = [duct, capillary, slip, openEnds, ductAtRest];
