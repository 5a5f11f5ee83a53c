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

const microns = (...lengths: number[]): string[] => lengths.map((length) => `${length} µm`);
const HOMEOTROPIC = { kind: 'homeotropic' };

const channel = {
  ...common,
  material: { ...materialLibrary.find(({ id }) => id === '5cb')?.material },
  initial: { followAnchoring: true, relaxFor: '0.1 s' },
  run: { duration: '1 s', frames: 50 },
};

export interface Starter {
  readonly detail: string;
  readonly document: ScenarioDocument;
}

/** Each holds plain 5CB between homeotropic walls. */
export const NEW_CHANNELS: Readonly<Record<'Slab' | 'Duct' | 'Capillary' | 'Junction', Starter>> = {
  Slab: {
    detail: 'Between two plates, without side walls',
    document: {
      ...channel,
      name: 'Slab',
      grid: { size: microns(50, 25, 10), spacing: '0.625 µm' },
      boundaries: { x: 'periodic', y: 'periodic', z: plates('homeotropic') },
    },
  },
  Duct: {
    detail: 'A rectangular channel, with plates and side walls',
    document: {
      ...channel,
      name: 'Duct',
      grid: { size: microns(60, 20, 10), spacing: '1 µm' },
      geometry: { channel: { kind: 'duct', width: '20 µm', anchoring: HOMEOTROPIC } },
      boundaries: { z: plates('homeotropic') },
    },
  },
  Capillary: {
    detail: 'A round tube',
    document: {
      ...channel,
      name: 'Capillary',
      grid: { size: microns(60, 20, 20), spacing: '1 µm' },
      geometry: { channel: { kind: 'capillary', anchoring: HOMEOTROPIC } },
    },
  },
  Junction: {
    detail: 'A T, with one inlet and two outlets',
    document: {
      ...channel,
      name: 'Junction',
      grid: { size: microns(60, 40, 10), spacing: '1 µm' },
      geometry: { channel: { kind: 't-junction', width: '16 µm', anchoring: HOMEOTROPIC } },
      boundaries: {
        x: { low: { kind: 'inlet', flowRate: '0.01 µL/h' }, high: { kind: 'outlet' } },
        y: { low: wall('homeotropic'), high: { kind: 'outlet' } },
        z: plates('homeotropic'),
      },
    },
  },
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
