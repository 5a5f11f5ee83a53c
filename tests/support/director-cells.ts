import headline from '../../assets/examples/skyrmion-poiseuille.json';
import { nodePlatform } from '../../main/compute/node-platform';
import { ericksenLeslie } from '../../shared/models/ericksen-leslie';
import { parseScenario } from '../../shared/run/parse';

export { headline };

/** A small cell that uses every kind of boundary and drive at once. */
export function busyCell(cells = [14, 9, 8], keys = {}) {
  const wall = (anchoring, rest = {}) => ({ kind: 'wall', anchoring, ...rest });
  return {
    ...headline,
    grid: { cells, spacing: '1 um' },
    material: { ...headline.material, pitch: '20 um', k24: '2 pN', deltaEpsilon: 8, epsilonPerpendicular: 6 },
    boundaries: {
      x: { low: { kind: 'inlet', flowRate: '0.5 pL/s' }, high: { kind: 'outlet' } },
      z: {
        low: wall({ kind: 'patterned', director: ['cos(x / Lx)', 'sin(x / Lx)', 1] }, { slip: '1 um' }),
        high: wall({ kind: 'conical', angle: '20 deg', strength: '5 uJ/m^2' }, { velocity: [0, '10 um/s', 0] }),
      },
    },
    geometry: { obstacles: [{ kind: 'sphere', radius: '2.2 um', anchoring: { kind: 'homeotropic', strength: 1e-6 } }] },
    drive: { voltage: { value: 0.7 }, bodyForce: [0, 1e5, 0], waveforms: { voltage: { kind: 'sine', frequency: 10 } } },
    initial: { director: ['0.3 * sin(2 * pi * y / Ly)', 0.2, 1] },
    run: { duration: '4 ms', frames: 2 },
    ...keys,
  };
}

export const contextFor = (compute = {}, platform = nodePlatform) => ({
  platform,
  compute: { backend: 'cpu', precision: 'f32', ...compute },
  assets: new Map(),
});

export const open = (document, compute, platform) =>
  ericksenLeslie.createSimulation(parseScenario(document), contextFor(compute, platform));

/** The last frame of a run. */
export async function finalFrame(document, compute) {
  const simulation = await open(document, compute);
  try {
    await simulation.start();
    await simulation.advanceTo(parseScenario(document).run.duration);
    return await simulation.readFrame();
  } finally {
    simulation.dispose();
  }
}
