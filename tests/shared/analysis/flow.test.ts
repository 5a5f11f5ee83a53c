import { expect, test } from 'vitest';
import { analysisQuantities, createAnalyser } from '../../../shared/models/ericksen-leslie/analyser';
import { cell, fieldOf, microns, startingFrame, um, walls, withRandomSigns } from '../../support/cells';

function analyse(setup, fields, alter = (frame) => frame) {
  const frame = startingFrame(setup);
  for (const [name, [components, valueAt]] of Object.entries(fields))
    frame.fields[name] = fieldOf(frame.grid, components, valueAt);
  return createAnalyser(setup.scenario).analyse(alter({ ...frame, values: { energy: 3 } }));
}
const U = 30 * um;

test('plane Poiseuille flow has its closed-form mean, flow rate and dimensionless numbers', () => {
  const setup = cell([8, 5, 41], { drive: { bodyForce: [2e5, 0, 0] }, analysis: { hopfIndex: true } });
  const gap = 41 * um;
  const { summary, values } = analyse(setup, { velocity: [3, ([, , z]) => [4 * U * (z / gap) * (1 - z / gap), 0, 0]] });
  expect(summary.energy).toBe(3);
  expect(summary.flow.meanVelocity[0] / U).toBeCloseTo(2 / 3, 3);
  for (const speed of [summary.flow.maxSpeed, ...summary.flow.midplaneSpeed]) expect(speed / U).toBeCloseTo(1, 12);
  expect(values.flowRate / (U * gap * 5 * um)).toBeCloseTo(2 / 3, 3);
  expect(values.pressureDrop).toBeCloseTo(1.6, 12);
  expect(values.ericksenNumber).toBeCloseTo((0.075 * U * gap) / 6e-12, 9);
  expect(values.reynoldsNumber / ((1000 * U * gap) / 0.04)).toBeCloseTo(1, 9);
  expect(Object.keys(values).sort()).toEqual(['energy', ...analysisQuantities.map(({ name }) => name)].sort());
});

test('between an inlet and an outlet only the fluid counts, and the pressure is taken on the faces', () => {
  const setup = cell([10, 12, 8], {
    geometry: { channel: { kind: 'duct', width: '4 um' } },
    boundaries: { x: { low: { kind: 'outlet' }, high: { kind: 'inlet', pressure: 5 } }, z: walls },
  });
  const { values, summary } = analyse(setup, { velocity: [3, () => [-U, 0, 0]], pressure: [1, ([x]) => x / (2 * um)] });
  expect(summary.flow.meanVelocity[0] / U).toBeCloseTo(-1, 12);
  expect(values.flowRate / (U * um * um)).toBeCloseTo(32, 9);
  expect(values.outflowRate / (U * um * um)).toBeCloseTo(32, 9);
  expect(values.pressureDrop).toBeCloseTo(5, 9);
  expect(values.ericksenNumber).toBeCloseTo((0.075 * U * 4 * um) / 6e-12, 9);
});

test('probes and profiles are exact for linear fields, and a probed director ignores signs', () => {
  const analysis = {
    probes: [
      { field: 'pressure', position: microns(2.3, 4.1, 3.7) },
      { field: 'director', position: microns(0, 0, 4) },
      { field: 'potential', position: [0, 0, 0] },
    ],
    profiles: [{ from: microns(1, 1, 1), to: microns(1, 4, 5), samples: 3 }],
  };
  const fields = {
    pressure: [1, ([x, y, z]) => (x + 2 * y + 3 * z) / um],
    velocity: [3, ([, , z]) => [z / um, 0, 0]],
    director: [3, ([, , z]) => [Math.cos((0.1 * z) / um), 0, Math.sin((0.1 * z) / um)]],
  };
  const found = analyse(cell([8, 8, 8], { analysis }), fields, (frame) => withRandomSigns(frame, 2));
  expect(found.values.probe1Pressure).toBeCloseTo(21.6, 9);
  expect(found.values.probe2Tilt).toBeCloseTo(0.4, 9);
  expect(found.extraQuantities.map(({ name }) => name).join(' ')).toBe(
    'probe1Pressure probe2DirectorX probe2DirectorY probe2DirectorZ probe2Tilt',
  );
  const [{ name, distance, values }] = found.profiles;
  expect(name).toBe('Line 1: velocity x');
  expect([...values, distance[2] / um].map((value) => Number(value.toFixed(9)))).toEqual([1, 3, 5, 5]);
});

test('a probe beyond a wall is refused', () => {
  const { scenario } = cell([8, 8, 8], { analysis: { probes: [{ position: microns(1, 1, 9) }] } });
  expect(() => createAnalyser(scenario)).toThrow(/analysis.probes\[0\].position: \(1, 1, 9\) µm is outside the box/);
});
