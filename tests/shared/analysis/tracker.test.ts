import { expect, test } from 'vitest';
import { createAnalyser } from '../../../shared/models/ericksen-leslie/analyser';
import { cell, fieldOf, microns, startingFrame, um } from '../../support/cells';

const CELLS = [64, 40, 1];
const { scenario, grid } = cell(CELLS, { drive: { bodyForce: [1, 0, 0] } });

function frameWith(time, places) {
  const textures = places.map(([x, y]) => ({ kind: 'skyrmion', radius: '4 um', center: microns(x, y, 0) }));
  return startingFrame(cell(CELLS, { initial: { textures } }), time);
}

test('a track is unwrapped across periodic faces, gives speed and Hall angle, and survives saving', () => {
  let analyser = createAnalyser(scenario);
  let last = analyser.analyse(frameWith(0, [[10, 5]]));
  for (let step = 1; step <= 20; step++) {
    analyser = createAnalyser(scenario, JSON.parse(JSON.stringify(analyser.save())));
    last = analyser.analyse(frameWith(step / 2, [[10 + 8 * step, 5 - 3 * step]]));
  }
  const [{ id, displacement, speed, hallAngle }] = last.solitons;
  expect(id).toBe(1);
  expect(displacement[0] / um).toBeCloseTo(160, 6);
  expect(displacement[1] / um).toBeCloseTo(-60, 6);
  expect(speed / um).toBeCloseTo(Math.hypot(16, 6), 6);
  expect(hallAngle).toBeCloseTo(Math.atan2(-3, 8), 6);
  expect(last.values).toMatchObject({ solitonBirths: 0, solitonDeaths: 0 });
  expect(analyser.analyse(frameWith(10, [[170, -55]])).solitons[0].speed).toBeCloseTo(speed, 12);
});

test('the flow tells which way a soliton went when it moves over half the box between frames', () => {
  const analyser = createAnalyser(scenario);
  analyser.analyse(frameWith(0, [[10, 20]]));
  const later = frameWith(1, [[55, 20]]);
  later.fields.velocity = fieldOf(grid, 3, () => microns(32, 0, 0));
  expect(analyser.analyse(later).solitons[0].displacement[0] / um).toBeCloseTo(45, 6);
});

test('births and deaths are counted, and an id is never used again', () => {
  const analyser = createAnalyser(scenario);
  const history = [
    [[10, 10]],
    [
      [11, 10],
      [42, 30],
    ],
    [[43, 30]],
    [],
    [[43, 30]],
  ].map((places, time) => {
    const { solitons, values } = analyser.analyse(frameWith(time, places));
    return [solitons.map(({ id }) => id), values.solitonBirths, values.solitonDeaths];
  });
  expect(history).toEqual([
    [[1], 0, 0],
    [[1, 2], 1, 0],
    [[2], 1, 1],
    [[], 1, 2],
    [[3], 2, 2],
  ]);
});

test('a skyrmion and an antiskyrmion are both tracked, though the net charge is zero', () => {
  const analyser = createAnalyser(scenario);
  const [, last] = [0, 3].map((shift) => {
    const frame = frameWith(shift, [
      [16 + shift, 20],
      [48 - shift, 20],
    ]);
    const { data } = frame.fields.director;
    for (let at = 0; at < data.length / 3; at++) if (at % 64 >= 32) data[3 * at] *= -1;
    return analyser.analyse(frame);
  });
  expect(last.values.charge).toBe(0);
  expect(last.solitons.map(({ charge, displacement }) => [charge, Math.round(displacement[0] / um)])).toEqual([
    [-1, 3],
    [1, -3],
  ]);
});

test('damaged tracks are refused', () => {
  expect(() => createAnalyser(scenario, { tracks: 1 })).toThrow(/tracks are damaged/);
});
