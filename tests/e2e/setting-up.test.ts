import { expect, test } from 'vitest';
import { analysesOf, ask, drag, PATIENT, projectOf, readout, screen, useWorkbench, vividSpot } from './support';

const start = useWorkbench();
const documentOf = async (app) => (await projectOf(app)).document;
const begin = async (app, title) => {
  await app.page.getByRole('button', { name: new RegExp(`^${title}`) }).click();
  await app.drawn();
};

test('a channel gets a pillar, anchoring, a toron and a flow by eye, and the toron passes', async () => {
  const app = await start();
  await app.newChannel('Slab', 'Skyrmion model fluid');
  await app.toggle('Chiral');
  await app.page.getByRole('button', { name: 'Device: CPU, f32, no WebGPU' }).waitFor();

  await app.press('Add to the scene');
  await app.press('Pillar', 'menuitem');
  await app.choose('Anchoring', 'Planar');
  await app.press('Slice', 'radio');
  await app.drawn();
  await drag(app, 'Move Pillar 1', 0, 110);
  await drag(app, 'Resize Pillar 1', -12, 0);
  await expect
    .poll(async () => parseFloat((await documentOf(app)).geometry.obstacles[0].radius), PATIENT)
    .toBeCloseTo(2, 0);
  expect(parseFloat((await documentOf(app)).geometry.obstacles[0].center[1])).toBeLessThan(5);

  expect(vividSpot(await screen(app)).count).toBe(0);
  await app.press('Add to the scene');
  await app.press('Toron', 'menuitem');
  await drag(app, 'Move Toron 1', -100, -30);
  const before = vividSpot(await screen(app));
  expect(before.count).toBeGreaterThan(300);

  await app.tab('Drive');
  await app.type('Body force x', '300000');
  await app.press('3D', 'radio');
  await app.run();
  await app.state('Finished');

  const { solitons } = (await analysesOf(app)).at(-1);
  expect(solitons).toHaveLength(1);
  expect(solitons[0].charge).toBeCloseTo(-1, 1);
  const pillarX = parseFloat((await documentOf(app)).geometry.obstacles[0].center[0]);
  expect(solitons[0].position[0] * 1e6).toBeGreaterThan(pillarX);
  await app.press('Slice', 'radio');
  await app.toggle('Soliton trails', false);
  const picture = await screen(app);
  expect(vividSpot(picture).x - before.x).toBeGreaterThan(100);
});

test('a rubbed duct with a pillar is set up in the words of the bench, and carries the typed flow', async () => {
  const app = await start();
  const { page } = app;
  await app.newChannel('Duct');
  await app.press('Add to the scene');
  await app.press('Pillar', 'menuitem');
  await app.tab('Geometry');
  await app.type('Box size x', '2*100');
  await app.type('Box size y', '60');
  await page.getByLabel('Cost of the resolution').filter({ hasText: '200 × 60 × 10 cells' }).waitFor();
  await app.type('Spacing', '2');
  await app.tab('Anchoring');
  for (const name of ['Low z', 'High z']) {
    const plate = page.getByRole('region', { name });
    await plate.getByRole('combobox').selectOption({ label: 'Planar' });
    await plate.getByRole('textbox', { name: 'Rubbing angle' }).fill('30');
    await page.keyboard.press('Enter');
  }
  await app.tab('Drive');
  await app.choose('Pump', 'Flow rate');
  await app.type('Flow rate', '0.05');
  expect(await readout(app, 'Mean speed')).toBe('23 µm/s');
  await app.press('Run', 'tab');
  await app.type('Duration', '20 ms');
  await app.type('Frames', '2');
  await app.run();

  const { geometry, boundaries } = (await projectOf(app)).runs[0].scenario;
  expect([geometry.channel.width, geometry.obstacles[0].center]).toEqual(['60 µm', ['100 µm', '30 µm', '5 µm']]);
  expect(boundaries.z.high.anchoring.direction[1]).toBeCloseTo(0.5, 9);
  const { values, solitons } = (await analysesOf(app)).at(-1);
  for (const rate of [values.flowRate, values.outflowRate]) {
    expect(Math.abs(rate / (0.05e-9 / 3600) - 1)).toBeLessThan(0.01);
  }
  expect(solitons).toEqual([]);
  await app.tab('Readouts');
  expect(await readout(app, 'Flow rate')).toMatch(/^0\.0(5|49)\d* µL\/h$/);
  await page.getByRole('img', { name: 'Flow rate (µL/h) against Time (ms)' }).waitFor();
});

test('a wall is set by clicking it, a wrong value is explained in place, and edits can be undone', async () => {
  const app = await start();
  const { page } = app;
  await begin(app, 'New toron');
  await page.locator('.stage').click({ position: { x: 280, y: 90 } });
  await page.getByRole('region', { name: 'Selection' }).getByRole('heading', { name: 'High z' }).waitFor();
  await app.choose('Anchoring', 'Planar');
  await app.type('Velocity x', '0.01 mm/s');
  await page.getByRole('button', { name: 'High z Planar, moving' }).waitFor();
  expect(await page.getByRole('textbox', { name: 'Velocity x' }).inputValue()).toBe('0.01');
  await page.getByText('Velocity (mm/s)').waitFor();

  await app.tab('Material');
  await app.type('Splay K11', '6 Pa');
  expect(await page.locator('.row', { hasText: 'Splay K11' }).getByRole('alert').innerText()).toContain('pN');
  await app.state('Not ready');
  expect(vividSpot(await screen(app)).count).toBeGreaterThan(300);
  await app.press('Undo');
  await app.state(/^Ready/);
  await page.keyboard.press('Control+z');
  await page.getByRole('button', { name: 'High z Planar', exact: true }).waitFor();
  await page.keyboard.press('Control+Shift+z');
  await page.getByRole('button', { name: 'High z Planar, moving' }).waitFor();
});

test("the microscope shows a toron's four lobes on black, and says whose indices it uses", async () => {
  const app = await start();
  await begin(app, 'New toron');
  await app.press('Microscope', 'radio');
  await app.press('Rays', 'radio');
  await app.page.getByText("5CB's are used").waitFor();
  const crossed = await screen(app);
  const { width, height } = crossed;
  const brightness = (picture, turn, share) =>
    Math.max(...picture.at(width / 2 + share * height * Math.cos(turn), height / 2 + share * height * Math.sin(turn)));
  const rim = Array.from({ length: 72 }, (_, step) => brightness(crossed, (step * Math.PI) / 36, 0.21));
  const middle = (Math.max(...rim) + Math.min(...rim)) / 2;
  expect(rim.filter((value, at) => value > middle && rim.at(at - 1) <= middle)).toHaveLength(4);
  expect(brightness(crossed, Math.PI / 4, 0.5)).toBeLessThan(3);
  await app.slide('Analyser', 0);
  expect(brightness(await screen(app), Math.PI / 4, 0.5)).toBeGreaterThan(240);
});

test('a skyrmion keeps its charge, and is a dark core in a ring of colour', async () => {
  const app = await start();
  await begin(app, 'New skyrmion');
  await app.press('Run', 'tab');
  await app.type('Duration', '100 ms');
  await app.type('Frames', '4');
  await app.press('Slice', 'radio');
  await app.toggle('Director glyphs', false);
  await app.run();
  await app.tab('Readouts');
  expect(await readout(app, 'Charge')).toBe('−1.00');
  const { radius } = (await analysesOf(app)).at(-1).solitons[0];
  expect(parseFloat(await readout(app, 'Radius'))).toBeCloseTo(radius * 1e6, 1);
  const picture = await screen(app);
  const { x, y } = vividSpot(picture);
  expect(Math.hypot(x - picture.width / 2, y - picture.height / 2)).toBeLessThan(12);
  expect(Math.max(...picture.at(picture.width / 2, picture.height / 2))).toBeLessThan(50);
  await app.page.locator('.stage').hover();
  expect(await app.page.getByLabel('Values under the pointer').filter({ hasText: 'Director' }).innerText()).toMatch(
    /−0\.9\d+|−1/,
  );
});

test('every control has a name, and a material and the theme outlast a restart', async () => {
  const app = await start();
  await app.openExample('toron-pillar');
  for (const tab of await app.page.getByRole('tab').all()) {
    await tab.click();
    const unnamed = await app.page
      .locator('button, input, select, textarea')
      .evaluateAll((controls) =>
        controls
          .filter((control) => !control.ariaLabel && !(control.matches('button') && control.textContent.trim()))
          .map((control) => control.outerHTML),
      );
    expect(unnamed).toEqual([]);
  }
  await app.tab('Material');
  await app.type('Twist K22', '4,5');
  await app.press('Save as your own material');
  await app.page.getByRole('textbox', { name: 'Name of the material' }).fill('<b>Mine</b>');
  await app.press('Save');
  await app.page.getByRole('dialog').waitFor({ state: 'detached' });
  await app.press('Switch theme');
  await expect.poll(async () => (await ask(app, 'app.describe')).preferences.theme, PATIENT).toBe('light');

  await app.restart();
  await begin(app, 'New toron');
  await app.tab('Material');
  await app.choose('Material from the library', '<b>Mine</b> (yours)');
  expect(await app.page.getByRole('textbox', { name: 'Twist K22' }).inputValue()).toBe('4.5');
  expect((await screen(app)).at(3, 3)).toEqual([255, 255, 255]);
});
