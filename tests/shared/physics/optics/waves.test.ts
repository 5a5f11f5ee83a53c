import { expect, test } from 'vitest';
import { micrographSchema } from '../../../../shared/drawing/microscope/settings';
import { develop, planWaves } from '../../../../shared/drawing/microscope/waves';
import { exposeHere, exposeOnThreads, fillOrder } from '../../../../shared/physics/optics/wave/expose';

/** A row of 32 cells of 1 µm, 2 µm thick, whose director turns by 45° from one side to the other. */
function strip(periodic) {
  const data = Float32Array.from({ length: 3 * 64 }, (_, at) => {
    const turn = Math.floor(at / 3) % 32 < 16 ? 0 : Math.PI / 4;
    return [Math.cos(turn), Math.sin(turn), 0][at % 3];
  });
  const grid = { cells: [32, 1, 2], spacing: 1e-6, periodic: [periodic, true, false] };
  const frame = { time: 0, grid, fields: { director: { components: 3, data } }, values: {} };
  return { frame, quantities: [{ name: 'director', kind: 'director' }], reduced: false };
}

const planOf = (periodic, keys = {}) =>
  planWaves(strip(periodic), micrographSchema.parse({ optics: 'wave', light: '550 nm', ...keys }));

test('light from one side wraps to the other in a periodic box, but not between walls', async () => {
  const greenAtLeft = async (periodic) => {
    const { job, framing } = planOf(periodic);
    return develop(framing, await exposeHere(job)).sheet.rgba[1];
  };
  expect(await greenAtLeft(true)).toBeGreaterThan(80);
  expect(await greenAtLeft(false)).toBeLessThan(20);
});

test('threads give the picture of one, report their progress, and are all ended', async () => {
  const { job } = planOf(true, { light: 'white', mode: 'bright-field' });
  let ended = 0;
  const start = (order, onReport) => {
    queueMicrotask(() => fillOrder(order, onReport));
    return () => ended++;
  };
  const fractions = [];
  const shared = await exposeOnThreads(start, 3)(job, { onProgress: (fraction) => fractions.push(fraction) });
  const alone = await exposeHere(job);
  expect(Math.max(...shared.map((value, at) => Math.abs(value - alone[at])))).toBeLessThan(1e-5);
  expect([ended, fractions.at(-1)]).toEqual([3, 1]);

  const stop = new AbortController();
  const stopped = exposeOnThreads(() => () => ended++, 2)(job, { signal: stop.signal });
  stop.abort(new Error('Stopped.'));
  await expect(stopped).rejects.toThrow('Stopped.');
  expect(ended).toBe(5);
});
