import type { ScenarioDocument } from '../../shared/scenario/document';
import { materialLibrary } from '../../shared/scenario/materials/library';

const wall = (kind: string): ScenarioDocument => ({ kind: 'wall', anchoring: { kind } });
const plates = (kind: string): ScenarioDocument => ({ low: wall(kind), high: wall(kind) });

/** The chiral material of the headline example, in which torons are stable between homeotropic plates. */
const common = {
  version: 1,
  model: 'ericksen-leslie',
  material: { ...materialLibrary.find(({ id }) => id === 'amaral')?.material, pitch: '10 µm' },
};

export const NEW_CHANNEL: ScenarioDocument = {
  ...common,
  name: 'Channel',
  grid: { cells: [80, 40, 16], spacing: '0.625 µm' },
  boundaries: { x: 'periodic', y: 'periodic', z: plates('homeotropic') },
  initial: { relaxFor: '0.1 s' },
  run: { duration: '1 s', frames: 50 },
};

export const NEW_TORON: ScenarioDocument = {
  ...common,
  name: 'Toron',
  grid: { cells: [40, 40, 16], spacing: '0.625 µm' },
  boundaries: { x: 'periodic', y: 'periodic', z: plates('homeotropic') },
  initial: { textures: [{ kind: 'toron', radius: '4 µm' }] },
  run: { duration: '0.5 s', frames: 25 },
};

export const NEW_SKYRMION: ScenarioDocument = {
  ...common,
  name: 'Skyrmion',
  grid: { cells: [48, 48, 12], spacing: '0.625 µm' },
  boundaries: { x: 'periodic', y: 'periodic', z: plates('zero-gradient') },
  drive: { alignment: { axis: [0, 0, 1], strength: '1.2 J/m^3' } },
  initial: { textures: [{ kind: 'skyrmion', radius: '4 µm' }] },
  run: { duration: '0.5 s', frames: 25 },
};

/** For looking at a field from another tool, whose file sets the cells. */
export const NEW_IMPORT: ScenarioDocument = {
  ...common,
  material: { ...materialLibrary.find(({ id }) => id === '5cb')?.material },
  grid: { cells: [16, 16, 16], spacing: '0.25 µm' },
  boundaries: { z: plates('free') },
  flow: false,
  run: { duration: '10 ms', frames: 20 },
};
