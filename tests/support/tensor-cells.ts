import { nodePlatform } from '../../main/compute/node-platform';
import { qTensor } from '../../shared/models/q-tensor';
import { parseScenario } from '../../shared/run/parse';
import { SPENCER } from '../../verification/q-tensor/cells';
import { simulateOn } from '../../verification/simulate';

export const wall = (anchoring, rest = {}) => ({ kind: 'wall', anchoring, ...rest });

/** A small resolved cell of Spencer and Care's material. */
export const tensorCell = (keys = {}) => ({
  version: 1,
  model: 'q-tensor',
  grid: { cells: [8, 1, 8], spacing: '3 nm' },
  material: SPENCER,
  initial: { director: ['0.4 * sin(2 * pi * x / Lx)', 0.2, 1], noise: { amplitude: 0.03 } },
  run: { duration: '100 ns', frames: 2 },
  ...keys,
});

/** One that uses every term, and every kind of surface, at once. */
export const busyTensorCell = (keys = {}) =>
  tensorCell({
    material: { ...SPENCER, pitch: '200 nm', e11: '10 pC/m', e33: '20 pC/m', epsilonSolid: 4 },
    dynamics: { kind: 'beris-edwards', activity: '1 kPa', surfaceLength: '5 nm' },
    boundaries: {
      z: {
        low: wall({ kind: 'patterned', director: ['cos(x / Lx)', 'sin(x / Lx)', 1] }),
        high: wall({ kind: 'conical', angle: '30 deg', strength: '1 mJ/m^2' }, { velocity: ['5 mm/s', 0, 0] }),
      },
    },
    geometry: { obstacles: [{ kind: 'sphere', radius: '5 nm', anchoring: { kind: 'degenerate-planar' } }] },
    drive: { voltage: { value: 0.5 }, waveforms: { voltage: { kind: 'sine', frequency: '1 MHz' } } },
    ...keys,
  });

const CPU = { backend: 'cpu', precision: 'f64' };

export const simulate = simulateOn(nodePlatform, CPU);
export const planOf = (document) => qTensor.plan(parseScenario(document), CPU);
export const openTensor = (document) =>
  qTensor.createSimulation(parseScenario(document), { platform: nodePlatform, compute: CPU, assets: new Map() });

export const largestDifference = (a, b) => a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0);
