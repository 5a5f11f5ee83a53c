import { expect, test } from 'vitest';
import { RunError } from '../../../../shared/core/errors';
import { dot, vectorAt } from '../../../../shared/core/vector';
import { fieldSetOf } from '../../../../shared/formats/field-set';
import { writeVti } from '../../../../shared/formats/vti-writer';
import { qTensor } from '../../../../shared/models/q-tensor';
import { SPENCER } from '../../../../verification/q-tensor/cells';
import {
  busyTensorCell,
  largestDifference,
  openTensor,
  simulate,
  tensorCell,
  wall,
} from '../../../support/tensor-cells';

const SCHEMES = ['finite-difference', 'lattice-predictor-corrector', 'lattice-bgk'];
const energiesOf = ({ analyses }) => analyses.map(({ values }) => values.energy);
const falls = (values) => values.every((value, at) => at === 0 || value < values[at - 1]);

test('the molecular field is the exact gradient of the discrete energy, with every term and by every wall', async () => {
  const [mobility, duration, spacing] = [5, 1e-14, 3e-9];
  const { first, last } = await simulate(
    tensorCell({
      grid: { cells: [4, 5, 5], spacing },
      material: { ...SPENCER, pitch: '40 nm', e11: '-30 pC/m', e33: '20 pC/m', deltaChi: 1e-3 },
      landau: { kind: 'coefficients', a: -1e6, b: 7e6, c: 9e6, e: 5e6 },
      dynamics: { kind: 'relaxation', mobility },
      boundaries: { z: { low: wall({ kind: 'planar', pretilt: '20 deg' }), high: wall({ kind: 'homeotropic' }) } },
      geometry: { obstacles: [{ kind: 'sphere', radius: '4 nm' }] },
      drive: { electricField: [4e7, -3e7, 5e7], magneticField: [10, 20, 5], alignment: { strength: -2e5 } },
      run: { duration, frames: 1 },
    }),
  );
  const moved = last.fields.q.data.reduce((sum, value, at) => sum + (value - first.fields.q.data[at]) ** 2, 0);
  const dissipated = (moved * spacing ** 3) / (mobility * duration);
  expect((first.values.energy - last.values.energy) / dissipated).toBeCloseTo(1, 5);
});

test('the energy falls in every frame beside weak walls', async () => {
  const weak = (kind) => ({ kind, strength: '2 mJ/m^2' });
  const run = await simulate(
    tensorCell({
      flow: false,
      boundaries: { z: { low: wall(weak('degenerate-planar')), high: wall(weak('conical')) } },
      geometry: { obstacles: [{ kind: 'sphere', radius: '5 nm', anchoring: weak('homeotropic') }] },
      run: { duration: '1 us', frames: 40 },
    }),
  );
  expect(falls(energiesOf(run))).toBe(true);
  expect(run.last.values.surfaceEnergy).toBeGreaterThan(0);
});

test.each([
  ['euler', 1],
  ['runge-kutta', 4],
])('the integrator %s has order %i in time', async (integrator, order) => {
  const fields = [];
  for (const timeStep of [1e-9, 0.5e-9, 0.25e-9]) {
    const scheme = { kind: 'finite-difference', integrator, timeStep };
    fields.push(
      (await simulate(tensorCell({ flow: false, scheme, run: { duration: 5e-8, frames: 1 } }))).last.fields.q.data,
    );
  }
  const observed = Math.log2(largestDifference(fields[0], fields[1]) / largestDifference(fields[1], fields[2]));
  expect(Math.abs(observed - order)).toBeLessThan(0.15);
});

test.each(SCHEMES)(
  'noise dies away in three dimensions with flow under %s, and no checkerboard grows',
  async (kind) => {
    const run = await simulate(
      tensorCell({
        grid: { cells: [4, 4, 4], spacing: '3 nm' },
        material: { ...SPENCER, k11: 7e-12, k33: 7e-12, k24: 7e-12 },
        dynamics: { kind: 'beris-edwards' },
        scheme: { kind },
        initial: { noise: { amplitude: 0.05 } },
        run: { duration: '2 us', frames: 1 },
      }),
    );
    const { order, biaxiality } = run.last.fields;
    expect(Math.max(...order.data) - Math.min(...order.data)).toBeLessThan(1e-6);
    expect(Math.max(...biaxiality.data)).toBeLessThan(1e-5);
  },
);

test.each(SCHEMES)('a checkpoint resumes bit for bit under %s', async (kind) => {
  const document = busyTensorCell({ scheme: { kind } });
  const [whole, resumed] = [await openTensor(document), await openTensor(document)];
  await whole.start();
  await whole.advanceTo(5e-8);
  await resumed.restore(await whole.save());
  for (const simulation of [whole, resumed]) await simulation.advanceTo(1e-7);
  const frame = await whole.readFrame();
  expect(await resumed.readFrame()).toEqual(frame);
  expect(Math.max(...frame.fields.velocity.data)).toBeGreaterThan(1e-3);
});

test('a run goes on when its scheme, its temperature and its obstacle change', async () => {
  const set = {
    scheme: { kind: 'lattice-predictor-corrector' },
    'landau.kind': 'thermotropic',
    'landau.belowTransition': '2 K',
    'geometry.obstacles[0].center': ['3 nm', 0, '12 nm'],
  };
  const { first, last } = await simulate(
    tensorCell({
      material: { ...SPENCER, k11: 7e-12, k33: 7e-12, k24: 7e-12 },
      dynamics: { kind: 'beris-edwards' },
      geometry: { obstacles: [{ kind: 'sphere', radius: '4 nm', anchoring: { kind: 'free' } }] },
      changes: [{ at: '0.5 us', set }],
      run: { duration: '3 us', frames: 6 },
    }),
  );
  expect(last.fields.solid.data).not.toEqual(first.fields.solid.data);
  expect(last.values.equilibriumOrder).toBeLessThan(0.51);
  for (const [cell, solid] of last.fields.solid.data.entries()) {
    expect(last.fields.order.data[cell]).toBeCloseTo(solid ? 0 : last.values.equilibriumOrder, 3);
  }
});

test('a run that diverges says when, and what to change', async () => {
  const wild = tensorCell({
    dynamics: { kind: 'beris-edwards', viscosity: '1 mPa s' },
    scheme: { kind: 'finite-difference', timeStep: '9 ns' },
    run: { duration: '2 us', frames: 2 },
  });
  const error = await simulate(wild).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RunError);
  expect(error.message).toMatch(/between t = 0 s and t = 1 µs. Set scheme.timeStep to \d+ ps/);
});

test('each model starts from a field that the other saved, and Q from its own with cores and all', async () => {
  const startingFrom = async (frame, model) => {
    const assets = new Map([['saved.vti', writeVti(fieldSetOf(frame, qTensor.quantities))]]);
    const document = tensorCell({ model, flow: false, initial: { file: 'saved.vti' }, run: { duration: 0 } });
    return (await simulate(document, { assets })).first;
  };
  const { first: tensor } = await simulate(
    tensorCell({ initial: { ...tensorCell().initial, order: 'x / Lx' }, run: { duration: 0 } }),
  );
  const director = await startingFrom(tensor, 'ericksen-leslie');
  const back = await startingFrom(director, 'q-tensor');
  for (let cell = 0; cell < 64; cell++) {
    const [was, between, now] = [tensor, director, back].map(({ fields }) => vectorAt(fields.director.data, cell));
    if (dot(was, was) > 0) expect(Math.abs(dot(was, between))).toBeCloseTo(1, 6);
    expect(Math.abs(dot(between, now))).toBeCloseTo(1, 6);
    expect(back.fields.order.data[cell]).toBeCloseTo(0.59116, 5);
  }
  const again = await startingFrom(tensor, 'q-tensor');
  expect(largestDifference(again.fields.q.data, tensor.fields.q.data)).toBeLessThan(1e-6);
});
