import { nodePlatform } from '../../main/compute/node-platform';
import { modelOf } from '../../shared/models/registry';
import { parseScenario } from '../../shared/run/parse';
import { simulateOn } from '../../verification/simulate';

const compute = { backend: 'cpu', precision: 'f64', threads: 1 };

export const simulate = simulateOn(nodePlatform, compute);

export function planOf(document) {
  const scenario = parseScenario(document);
  return modelOf(scenario).plan(scenario, compute);
}

export function simulationOf(document) {
  const scenario = parseScenario(document);
  return modelOf(scenario).createSimulation(scenario, { platform: nodePlatform, compute, assets: new Map() });
}

/** The last frame of a run that is saved at `pause`, and taken up by a new simulation of the second document. */
export async function lastFrameAcross(first, pause, second = first) {
  const before = await simulationOf(first);
  await before.start();
  await before.advanceTo(pause);
  const { arrays, ...rest } = await before.save();
  const after = await simulationOf(second);
  await after.restore({ ...JSON.parse(JSON.stringify(rest)), arrays: structuredClone(arrays) });
  await after.advanceTo(second.run.duration);
  return after.readFrame();
}
