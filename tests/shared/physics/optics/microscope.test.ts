import fc from 'fast-check';
import { expect, test } from 'vitest';
import { renderMicroscope } from '../../../../shared/physics/optics/microscope';
import { microscopeSchema } from '../../../../shared/physics/optics/settings';
import { cell, microns, startingFrame, um, withRandomSigns } from '../../../support/cells';

const DEGREE = Math.PI / 180;
const crystal = { ordinaryIndex: 1.5, extraordinaryIndex: 1.7 };
const slab = (thickness, initial, keys) =>
  startingFrame(cell([1, 1, 16], { spacing: thickness / 16, initial, ...keys }));
const planar = (thickness, azimuth) => slab(thickness, { director: [Math.cos(azimuth), Math.sin(azimuth), 0] });
const seen = (frame, settings) => renderMicroscope(frame, crystal, settings).intensity[0];
const colour = (frame, settings) => Array.from(renderMicroscope(frame, crystal, settings).rgba.subarray(0, 3));

test('a halogen lamp is white to a camera balanced on it or on tungsten, and orange to one set for daylight', () => {
  const dark = { grid: { cells: [1, 1, 1], spacing: 1e-6 }, fields: { director: { components: 3, data: [0, 0, 1] } } };
  const empty = (settings) => colour(dark, { analyser: 0, ...settings });
  for (const settings of [{ lamp: 'halogen' }, { lamp: 'led' }, { lamp: 'halogen', whiteBalance: 'tungsten' }]) {
    expect(empty(settings)).toEqual([255, 255, 255]);
  }
  const [red, green, blue] = empty({ lamp: 'halogen', whiteBalance: 'daylight' });
  expect([red, green < 210, blue < green - 40]).toEqual([255, true, true]);
});

test('a uniform slab passes sin²2φ·sin²(πΔn·d/λ), with Δn lowered by its tilt', () => {
  const whole = (min, max) => fc.integer({ min, max });
  fc.assert(
    fc.property(whole(0, 180), whole(0, 80), whole(1, 30), whole(400, 700), (degrees, tilt, thickness, nm) => {
      const [phi, theta] = [degrees * DEGREE, tilt * DEGREE];
      const frame = slab(thickness * um, { director: [Math.cos(phi), Math.sin(phi), Math.tan(theta)] });
      const birefringence = 1 / Math.hypot(Math.cos(theta) / 1.7, Math.sin(theta) / 1.5) - 1.5;
      const expected = (Math.sin(2 * phi) * Math.sin((Math.PI * birefringence * thickness * 1000) / nm)) ** 2;
      expect(Math.abs(seen(withRandomSigns(frame, nm), { light: nm * 1e-9 }) - expected)).toBeLessThan(1e-6);
    }),
    { seed: 7, numRuns: 200, examples: [[45, 0, 10, 550]] },
  );
});

test('a twisted cell of 16 layers follows the Gooch–Tarry curve to 1%', () => {
  for (let u = 0.25; u <= 8; u += 0.25) {
    const frame = withRandomSigns(slab((u * 550e-9) / (2 * 0.2), { textures: [{ kind: 'twisted' }] }), 1);
    const expected = Math.sin((Math.PI / 2) * Math.hypot(1, u)) ** 2 / (1 + u * u);
    // Relative to the curve's envelope, since the curve itself has zeros.
    expect(Math.abs(seen(frame, { light: 550e-9, analyser: 0 }) - expected) * (1 + u * u)).toBeLessThan(0.01);
  }
});

test('a homeotropic cell is black between crossed polarisers, white between parallel ones, and obeys Malus', () => {
  const frame = slab(10 * um, {});
  expect([colour(frame), colour(frame, { analyser: 0 })]).toEqual([
    [0, 0, 0],
    [255, 255, 255],
  ]);
  expect(seen(frame, { polariser: 10 * DEGREE, analyser: 70 * DEGREE })).toBeCloseTo(0.25, 6);
});

test('solids are isotropic, so they only thin the crystal', () => {
  const geometry = { obstacles: [{ kind: 'box', size: microns(9, 9, 4) }] };
  const frame = slab(16 * um, { director: [1, 1, 0] }, { geometry });
  expect(seen(frame, { light: 500e-9 })).toBeCloseTo(Math.sin((Math.PI * 0.2 * 12) / 0.5) ** 2, 6);
});

test('wave plates add to a director along their slow axis and subtract from one across it', () => {
  for (const [plate, path] of [
    ['quarter', 137.5],
    ['full', 550],
  ]) {
    for (const sign of [1, -1]) {
      const expected = Math.sin((Math.PI * (path + sign * 200)) / 600) ** 2;
      expect(seen(planar(um, sign * 45 * DEGREE), { light: 600e-9, plate })).toBeCloseTo(expected, 6);
    }
  }
});

test("white light gives the colours of Michel-Lévy's chart", () => {
  const at = (nanometres) => colour(planar((nanometres * 1e-9) / 0.2, 45 * DEGREE));
  const order = (rgb) => [...'rgb'].sort((a, b) => rgb['rgb'.indexOf(b)] - rgb['rgb'.indexOf(a)]).join('');
  expect(Math.min(...at(250))).toBeGreaterThan(230);
  expect([order(at(430)), order(at(650)), order(at(1300))]).toEqual(['rgb', 'bgr', 'gbr']);
  const [red, green, blue] = colour(slab(um, {}), { plate: 'full' });
  expect(Math.min(red, blue)).toBeGreaterThan(2 * green);
  // High orders blend to half of white, which is 188 in sRGB, and no colours come back through coarse sampling.
  for (let path = 8000; path < 40000; path += 1700) {
    for (const level of at(path)) expect(Math.abs(level - 188)).toBeLessThanOrEqual(3);
  }
});

test('a toron shows four lobes, dark on its axis and outside', () => {
  const frame = startingFrame(cell([61, 61, 16], { spacing: 0.5 * um, initial: { textures: [{ kind: 'toron' }] } }));
  const { intensity } = renderMicroscope(frame, crystal);
  // Light summed over sectors of 15°, since the lobes are crossed by fine fringes.
  const ring = Array(24).fill(0);
  for (const [at, value] of intensity.entries()) {
    const azimuth = Math.atan2(Math.floor(at / 61) - 30, (at % 61) - 30);
    ring[(Math.round(azimuth / (15 * DEGREE)) + 24) % 24] += value;
  }
  const middle = (Math.max(...ring) + Math.min(...ring)) / 2;
  expect(ring.filter((value, step) => value > middle && ring.at(step - 1) <= middle)).toHaveLength(4);
  expect(Math.max(intensity[0], intensity[30 + 61 * 30])).toBeLessThan(1e-9);
});

test('a skyrmion, which does not twist along z, has a black cross along the polarisers', () => {
  const frame = startingFrame(cell([21, 21, 8], { initial: { textures: [{ kind: 'skyrmion' }] } }));
  const { intensity } = renderMicroscope(frame, crystal);
  expect(Math.max(...intensity.filter((_, at) => at % 21 === 10 || Math.floor(at / 21) === 10))).toBeLessThan(1e-9);
  expect(intensity[13 + 21 * 13]).toBeGreaterThan(0.2);
});

test("a material without indices gets 5CB's, and the picture says so", () => {
  const frame = planar(2 * um, 45 * DEGREE);
  const { intensity, note } = renderMicroscope(frame, {}, microscopeSchema.parse({ light: '589 nm' }));
  expect(intensity[0]).toBeCloseTo(Math.sin((Math.PI * 0.178 * 2) / 0.589) ** 2, 6);
  expect(note).toMatch(/5CB/);
  expect(renderMicroscope(frame, crystal).note).toBeUndefined();
});
