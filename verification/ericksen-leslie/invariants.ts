import type { Frame } from '../../shared/core/frame';
import { cellIndex, forEachCell } from '../../shared/core/grid';
import { length, type Vec3, vec3, vectorAt } from '../../shared/core/vector';
import type { VerifyCase } from '../case';
import { below, near } from '../checks';
import { finalValues, plates, runFor, wall } from '../helpers';
import { cell, GAP, HOMEOTROPIC, MATERIAL, PLANAR } from './cells';

/** Generous for f32: a few hundred roundings. */
const ROUND_OFF = 2e-5;

const undriven: VerifyCase = {
  name: 'leslie/undriven',
  quick: true,
  async run(simulate) {
    let lengthError = 0;
    const { analyses } = await simulate(
      cell([11, 9, 10], {
        material: { ...MATERIAL, pitch: '14 um' },
        boundaries: { z: plates(HOMEOTROPIC, { ...PLANAR, strength: '2 uJ/m^2' }) },
        initial: { director: [0.5, 0, 1], textures: [{ kind: 'random', amplitude: '30 deg' }] },
        ...runFor(0.06, 30),
      }),
      {
        onFrame: ({ grid, fields }) =>
          forEachCell(grid, (index) => {
            lengthError = Math.max(lengthError, Math.abs(length(vectorAt(fields.director.data, index)) - 1));
          }),
      },
    );
    const [first] = analyses.map(({ values }) => values);
    const rises = analyses.slice(1).map(({ values }, i) => (values.energy - analyses[i].values.energy) / first.energy);
    const drifts = analyses.map(({ values }) => Math.abs(values.mass / first.mass - 1));
    return [
      below('largest rise of the energy, relative', Math.max(0, ...rises), 1e-7, 'closed form'),
      below('largest change of the mass, relative', Math.max(...drifts), 1e-8, 'closed form'),
      below('largest error in the length of n', lengthError, 5e-7, 'closed form'),
    ];
  },
};

const spatialOrder: VerifyCase = {
  name: 'leslie/order',
  quick: false,
  async run(simulate) {
    const values = [];
    for (const cells of [16, 32, 64]) {
      const scenario = cell([cells, 1, cells], {
        material: { ...MATERIAL, pitch: '40 um' },
        boundaries: { z: plates(HOMEOTROPIC) },
        drive: { bodyForce: [3e5, 0, 0] },
        initial: { director: ['0.5 * sin(pi * z / Lz) * cos(2 * pi * x / Lx)', '0.4 * sin(pi * z / Lz)', 1] },
        // Both steps then shrink with the square of the spacing.
        numerics: { timeCompression: 2329.472, latticeViscosity: 0.5, directorInterval: 8 },
        ...runFor(0.02),
      });
      const { energy, meanVelocityX } = finalValues(await simulate(scenario));
      // The box is one cell deep.
      values.push({ energy: energy * cells, meanVelocityX });
    }
    const [coarse, middle, fine] = values;
    const orderOf = (name: 'energy' | 'meanVelocityX'): number =>
      Math.log2((coarse[name] - middle[name]) / (middle[name] - fine[name]));
    return [
      near('order of the energy', orderOf('energy'), 2, 0.2, 'closed form'),
      near('order of the mean velocity', orderOf('meanVelocityX'), 2, 0.2, 'closed form'),
    ];
  },
};

/** Axis `a` of the image is axis `from[a]` of the original, reversed where `signs[a]` is negative. */
interface Motion {
  readonly from: Vec3;
  readonly signs: Vec3;
}

const CELLS: Vec3 = [9, 7, 6];
const SPACING = 1e-6;

/** A scenario with no symmetry of its own, after a motion of the whole. */
function lopsided({ from, signs }: Motion): object {
  const names = ['x', 'y', 'z'];
  const turned = (v: Vec3): Vec3 => vec3((a) => signs[a] * v[from[a]]);
  const placed = (p: Vec3): Vec3 => vec3((a) => SPACING * (signs[a] > 0 ? p[from[a]] : CELLS[from[a]] - p[from[a]]));
  const [x, y, z] = [0, 1, 2].map((original) => {
    const a = from.indexOf(original);
    return signs[a] > 0 ? `(${names[a]} / L${names[a]})` : `(1 - ${names[a]} / L${names[a]})`;
  });
  const director = [`0.4 * sin(2 * pi * ${y} + 1) + 0.6 * ${z}`, `0.3 * cos(2 * pi * ${x} + 2)`, '1'];
  const ends = [
    wall({ kind: 'homeotropic' }, { slip: '1 um' }),
    wall({ kind: 'planar', direction: turned([1, 0.4, 0]), strength: 1e-5 }, { velocity: turned([2e-5, 1e-5, 0]) }),
  ];
  const normal = from.indexOf(2);
  const [low, high] = signs[normal] > 0 ? ends : ends.toReversed();
  return {
    version: 1,
    model: 'ericksen-leslie',
    grid: { cells: vec3((a) => CELLS[from[a]]), spacing: SPACING },
    material: { ...MATERIAL, pitch: signs[0] * signs[1] * signs[2] * 2 * GAP },
    boundaries: { [names[normal]]: { low, high } },
    geometry: {
      obstacles: [
        {
          kind: 'sphere',
          center: placed([3.2, 3.3, 2.9]),
          radius: 1.6e-6,
          anchoring: { ...HOMEOTROPIC, strength: 1e-6 },
        },
      ],
    },
    drive: { bodyForce: turned([2e5, -1e5, 0]), alignment: { axis: turned([0.2, 0.3, 1]), strength: 1 } },
    initial: { director: from.map((original, a) => `${signs[a]} * (${director[original]})`) },
    ...runFor(0.01),
  };
}

/** The largest difference between a field and its image moved back, relative to the field's largest value. */
function mismatch(original: Frame, image: Frame, name: string, { from, signs }: Motion): number {
  let [difference, size] = [0, 0];
  forEachCell(original.grid, (index, ...position) => {
    const moved = vec3((a) => (signs[a] > 0 ? position[from[a]] : CELLS[from[a]] - 1 - position[from[a]]));
    const before = vectorAt(original.fields[name].data, index);
    const after = vectorAt(image.fields[name].data, cellIndex(image.grid, ...moved));
    difference = Math.max(difference, length(vec3((a) => after[a] - signs[a] * before[from[a]])));
    size = Math.max(size, length(before));
  });
  return difference / size;
}

const symmetry: VerifyCase = {
  name: 'leslie/symmetry',
  quick: true,
  async run(simulate) {
    const { last: original } = await simulate(lopsided({ from: [0, 1, 2], signs: [1, 1, 1] }));
    const motions: Record<string, Motion> = {
      turned: { from: [2, 0, 1], signs: [-1, -1, 1] },
      mirrored: { from: [0, 1, 2], signs: [-1, 1, 1] },
    };
    const checks = [];
    for (const [name, motion] of Object.entries(motions)) {
      const { last: image } = await simulate(lopsided(motion));
      for (const field of ['director', 'velocity']) {
        checks.push(below(`${field}, ${name}`, mismatch(original, image, field, motion), ROUND_OFF, 'closed form'));
      }
    }
    return checks;
  },
};

export const invariantCases = [undriven, spatialOrder, symmetry];
