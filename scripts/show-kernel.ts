// Lists a scenario's kernels with their costs, or prints one as the backends see it:
// node scripts/run.mjs scripts/show-kernel.ts SCENARIO.json [KERNEL]
import { readFileSync } from 'node:fs';
import { nodesOf } from '../shared/compute/kernel/graph';
import { type LoweredKernel, lowerProgram } from '../shared/compute/kernel/lower';
import type { ProgramSpec } from '../shared/compute/program';
import { emitShader } from '../shared/compute/webgpu/emit';
import { planRun as planDirector } from '../shared/models/ericksen-leslie/plan';
import { buildProgram as directorProgram } from '../shared/models/ericksen-leslie/program';
import { buildScene as directorScene } from '../shared/models/ericksen-leslie/scene';
import type { EricksenLeslieScenario } from '../shared/models/ericksen-leslie/schema';
import { planRun as planTensor } from '../shared/models/q-tensor/grid/plan';
import { buildProgram as tensorProgram } from '../shared/models/q-tensor/grid/program';
import { buildGridScene as tensorScene } from '../shared/models/q-tensor/grid/scene';
import type { QTensorScenario } from '../shared/models/q-tensor/schema';
import { parseScenario } from '../shared/run/parse';
import { readScenarioText } from '../shared/scenario/text';

const CPU = { backend: 'cpu', precision: 'f32' } as const;

function specOf(path: string): ProgramSpec {
  const parsed = parseScenario(readScenarioText(readFileSync(path)));
  if (parsed.model === 'q-tensor') {
    const { physics, steps } = planTensor(parsed as QTensorScenario, CPU);
    const scene = tensorScene(physics.scenario, new Map());
    return tensorProgram(physics, steps, scene).builder.spec(scene.solids?.owner);
  }
  const scenario = parsed as EricksenLeslieScenario;
  const scene = directorScene(scenario, new Map());
  return directorProgram(scenario, planDirector(scenario, CPU).steps, scene).builder.spec(scene.solids?.owner);
}

function costOf({ name, stores }: LoweredKernel) {
  const { bulk, face, solid } = stores;
  return {
    name,
    loads: nodesOf(bulk).filter(({ op }) => op === 'load').length,
    stores: bulk.length,
    operations: nodesOf(bulk).length,
    'by a face': nodesOf(face).length,
    'by a solid': nodesOf(solid).length,
  };
}

const [path, name] = process.argv.slice(2);
const spec = specOf(path);
const kernels = lowerProgram(spec);
const chosen = kernels.find((kernel) => kernel.name === name);
const layout = { grid: spec.grid, channelsPerBuffer: spec.channels + 1, buffers: 1, solidChannel: spec.channels };
if (chosen) console.log(emitShader(layout, chosen));
else console.table(kernels.map(costOf));
