import { drawableOf } from '../../shared/drawing/drawable';
import { micrographSchema } from '../../shared/drawing/microscope/settings';
import { develop, planWaves } from '../../shared/drawing/microscope/waves';
import type { Exposure } from '../../shared/physics/optics/wave/camera';
import { illuminationOf } from '../../shared/physics/optics/wave/illumination';
import { parseScenario } from '../../shared/run/parse';
import type { BenchContext, Benchmark } from '../benchmark';
import { COHERENT, pictureChange, toronCell } from './cells';

/** A box of 50 µm, which gets 256 × 256 pixels. */
const SCENARIO = toronCell(80);
const OPEN = { optics: 'wave', aperture: 0.4, condenser: 0.36 };

/** Gives a way to take and time pictures of the toron, from its frame to their pixels. */
async function photographer({
  open,
  expose,
  report,
}: BenchContext): Promise<(name: string, keys: object) => Promise<Exposure>> {
  const simulation = await open(SCENARIO);
  await simulation.start({});
  const drawable = drawableOf(parseScenario(SCENARIO), await simulation.readFrame(), undefined);
  simulation.dispose();
  return async (name, keys) => {
    const began = performance.now();
    const { job, framing } = planWaves(drawable, micrographSchema.parse(keys));
    const exposure = await expose(job);
    const { width, height } = develop(framing, exposure).sheet;
    const seconds = (performance.now() - began) / 1000;
    report(`${width} × ${height}, ${name}, ${illuminationOf(job).length} waves`, seconds, 's');
    return exposure;
  };
}

const picture: Benchmark = {
  name: 'optics/picture',
  async run(context) {
    const take = await photographer(context);
    await take('green, closed condenser', COHERENT);
    await take('white, open condenser', OPEN);
    await take('white, open, bright field', { ...OPEN, mode: 'bright-field' });
  },
};

const doubled: Benchmark = {
  name: 'optics/doubled',
  async run(context) {
    const take = await photographer(context);
    const { rms, worst } = pictureChange(
      await take('white, open condenser', OPEN),
      await take('doubled', { ...OPEN, sampling: 2 }),
    );
    context.report('change, root mean square', 100 * rms, '%');
    context.report('change of the worst pixel, against the brightest', 100 * worst, '%');
  },
};

export const benchmarks: readonly Benchmark[] = [picture, doubled];
