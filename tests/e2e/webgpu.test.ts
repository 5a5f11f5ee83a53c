import { expect, test } from 'vitest';
import { analysesOf, conveyor, openScenario, PATIENT, projectOf, screen, useWorkbench } from './support';

const start = useWorkbench({ webGpu: true });

async function chooseGpu(app) {
  await app.page.getByRole('button', { name: /^Device/ }).click();
  await app.page.getByText('The views are drawn in software').waitFor();
  await app.choose('Compute on', 'GPU');
  await app.page.keyboard.press('Escape');
}

test('a channel on WebGPU flows at the Poiseuille speed, fastest in the middle of the picture', async () => {
  const app = await start();
  await chooseGpu(app);
  await app.newChannel('Slab', 'Skyrmion model fluid');
  await app.tab('Geometry');
  await app.type('Box size x', '5');
  await app.type('Box size y', '1.25');
  await app.tab('Drive');
  await app.type('Body force x', '1000');
  await app.press('Run', 'tab');
  await app.type('Duration', '0.3');
  await app.type('Frames', '3');
  await app.run();
  expect((await projectOf(app)).runs[0].provenance[0].backend).toBe('gpu');

  // In steady weak flow the director stays along the gradient. The middle cells lie 1/32 of the gap off centre.
  const viscosity = (181.99 + 60.23 + 87.81) / 2000;
  const expected = ((1000 * 10e-6 ** 2) / (8 * viscosity)) * (1 - 1 / 16 ** 2);
  expect(Math.abs((await analysesOf(app)).at(-1).values.maxSpeed / expected - 1)).toBeLessThan(0.01);

  await app.press('Slice', 'radio');
  await app.page.getByLabel('Slice plane').getByRole('radio', { name: 'xz' }).click();
  await app.choose('Slice quantity', 'Velocity');
  for (const layer of ['Director glyphs', 'Streamlines']) await app.toggle(layer, false);
  const { at, width, height } = await screen(app);
  const [middle, edge] = [0.5, 0.12].map((share) => at(width / 2, share * height));
  expect(middle[0] > 230 && middle[1] > 210 && middle[2] < 70).toBe(true);
  expect(edge[1] < 50 && edge[2] > 70).toBe(true);
});

test('a run goes on from its checkpoint when the GPU is lost', async () => {
  const app = await start();
  await chooseGpu(app);
  await openScenario(app, { ...conveyor, run: { duration: '12 ms', frames: 6 } });
  await app.press('Step');
  await app.state('Paused');
  const solver = app.page.workers().find((worker) => worker.url().includes('solver'));
  await solver.evaluate(() => {
    const { createCommandEncoder } = GPUDevice.prototype;
    GPUDevice.prototype.createCommandEncoder = function (...args) {
      GPUDevice.prototype.createCommandEncoder = createCommandEncoder;
      this.destroy();
      return this.createCommandEncoder(...args);
    };
  });
  await app.run();
  await app.page.getByText('The GPU was lost').waitFor(PATIENT);
  expect((await projectOf(app)).runs[0]).toMatchObject({ status: 'finished', frames: 7 });
});
