import { boxSize } from '../../core/box';
import { cellCentre, forEachCell, type Grid } from '../../core/grid';
import { cross, dot, normalise, scale, subtract, type Vec3, vectorAt } from '../../core/vector';
import { seededRandom } from '../../numerics/random';
import { compileDirector, type DirectorFormulas } from '../../scenario/director';
import { carriedTo } from './solitons';

export function store(director: Float64Array, cell: number, n: Vec3): void {
  director[3 * cell] = n[0];
  director[3 * cell + 1] = n[1];
  director[3 * cell + 2] = n[2];
}

export function fillFormulas(
  director: Float64Array,
  grid: Grid,
  formulas: DirectorFormulas,
  path: string,
  reduced = false,
): void {
  const at = compileDirector(formulas, path, boxSize(grid), { reduced });
  if (formulas.every((formula) => typeof formula === 'number')) {
    const n = at(cellCentre(grid, 0, 0, 0));
    for (let cell = 0; cell < director.length / 3; cell++) store(director, cell, n);
  } else {
    forEachCell(grid, (cell, i, j, k) => store(director, cell, at(cellCentre(grid, i, j, k))));
  }
}

export function fillTwisted(director: Float64Array, grid: Grid, azimuth: number, twist: number, tilt: number): void {
  const layers = Array.from({ length: grid.cells[2] }, (_, k): Vec3 => {
    const angle = azimuth + (twist * (k + 0.5)) / grid.cells[2];
    return [Math.cos(tilt) * Math.cos(angle), Math.cos(tilt) * Math.sin(angle), Math.sin(tilt)];
  });
  forEachCell(grid, (cell, _i, _j, k) => store(director, cell, layers[k]));
}

/** Right-handed for a positive pitch. At zero phase the director at the origin is x, or y for an axis near x. */
export function fillHelix(director: Float64Array, grid: Grid, axis: Vec3, pitch: number, phase: number): void {
  const start: Vec3 = Math.abs(axis[0]) > 0.9 ? [0, 1, 0] : [1, 0, 0];
  const u = normalise(subtract(start, scale(axis, dot(axis, start))));
  const v = cross(axis, u);
  forEachCell(grid, (cell, i, j, k) => {
    const angle = phase + (2 * Math.PI * dot(axis, cellCentre(grid, i, j, k))) / pitch;
    const cosine = Math.cos(angle);
    const sine = Math.sin(angle);
    for (let a = 0; a < 3; a++) director[3 * cell + a] = cosine * u[a] + sine * v[a];
  });
}

/** Moves each director to a uniformly random point of the cap within `amplitude` of it. */
export function addNoise(director: Float64Array, seed: number, amplitude: number): void {
  const random = seededRandom(seed);
  const capHeight = 1 - Math.cos(amplitude);
  for (let cell = 0; cell < director.length / 3; cell++) {
    const z = 1 - capHeight * random();
    const azimuth = 2 * Math.PI * random();
    const r = Math.sqrt(1 - z * z);
    store(
      director,
      cell,
      normalise(carriedTo(vectorAt(director, cell), [r * Math.cos(azimuth), r * Math.sin(azimuth), z])),
    );
  }
}
