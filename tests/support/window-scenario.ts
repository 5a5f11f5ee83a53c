import { materialLibrary } from '../../shared/scenario/materials/library';

/** A run of a moment's work, for tests of what surrounds the solver. */
export const tinyScenario = {
  version: 1,
  name: 'Tiny',
  model: 'ericksen-leslie',
  grid: { cells: [8, 6, 4], spacing: '1 um' },
  material: materialLibrary.find(({ id }) => id === '5cb').material,
  initial: { textures: [{ kind: 'random' }] },
  run: { duration: '1 ms', frames: 2 },
};
