import { cellCentre, cellCount, forEachCell } from '../../shared/core/grid';
import { ericksenLeslieSchema } from '../../shared/models/ericksen-leslie/schema';
import { seededRandom } from '../../shared/numerics/random';
import { buildSolids } from '../../shared/physics/geometry/solids';
import { gridOf } from '../../shared/scenario/boundaries';
import { initialDirector } from '../../shared/solvers/starts/initial-director';

export const um = 1e-6;
export const walls = { low: { kind: 'wall' }, high: { kind: 'wall' } };
export const microns = (...values) => values.map((value) => value * um);

const material = {
  k11: '6 pN',
  k22: '3 pN',
  k33: '9 pN',
  alpha1: 0,
  alpha2: -0.08,
  alpha3: -0.005,
  alpha4: 0.08,
  alpha5: 0.06,
  alpha6: -0.025,
  pitch: '10 um',
};

/** A parsed scenario between two plates, with 1 µm cells unless told otherwise. */
export function cell(cells, { spacing = um, ...keys } = {}) {
  const scenario = ericksenLeslieSchema.parse({
    version: 1,
    model: 'ericksen-leslie',
    grid: { cells, spacing },
    boundaries: { z: walls },
    run: { duration: 1 },
    ...keys,
    material: { ...material, ...keys.material },
  });
  return { scenario, grid: gridOf(scenario) };
}

/** The starting state as a frame, with a zero director in solids. */
export function startingFrame({ scenario, grid }, time = 0, assets = new Map()) {
  const director = initialDirector(scenario, grid, assets);
  const { owner, parts } = buildSolids(scenario.geometry, grid, assets);
  const fields = { director: { components: 3, data: director.map((value, at) => (owner[(at / 3) | 0] ? 0 : value)) } };
  if (parts.length > 0) fields.solid = { components: 1, data: Float32Array.from(owner) };
  return { time, grid, fields, values: {} };
}

export function fieldOf(grid, components, valueAt) {
  const data = new Float64Array(components * cellCount(grid));
  forEachCell(grid, (at, i, j, k) => data.set([valueAt(cellCentre(grid, i, j, k))].flat(), components * at));
  return { components, data };
}

export function withRandomSigns(frame, seed) {
  const random = seededRandom(seed);
  const signs = Array.from({ length: cellCount(frame.grid) }, () => (random() < 0.5 ? -1 : 1));
  const data = frame.fields.director.data.map((value, at) => value * signs[(at / 3) | 0]);
  return { ...frame, fields: { ...frame.fields, director: { components: 3, data } } };
}
