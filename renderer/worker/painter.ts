import type { Grid } from '../../shared/core/grid';
import type { ImportedMesh } from '../scene/imported-meshes';
import { holdImport, previewImport } from './import-preview';
import { meshesOf } from './subjects';
import './no-eval';
import { expose, transfer } from 'comlink';
import type { Problem } from '../../shared/core/errors';
import type { Vec3 } from '../../shared/core/vector';
import { type ColourChoice, type ColourLegend, chosenColouring } from '../../shared/drawing/colouring';
import { buildScene, type SceneRequest } from '../scene/build';
import { pick, probe, type Ray, type Reading } from '../scene/picking';
import type { Scene } from '../scene/scene';
import type { Layers } from '../scene/settings';
import { connect } from './connection';
import { type Source, subjectOf } from './subjects';
import { buildWaveScene } from './wave-scene';

/** The pictures by wave optics that are under way, by their tickets. */
const exposures = new Map<number, AbortController>();

/** Holds the frames on show and turns them into meshes and pictures, so that the page never handles a whole field. */
const painter = {
  connect,

  async scene(source: Source, request: SceneRequest): Promise<Scene> {
    const subject = await subjectOf(source);
    const scene = buildScene(subject, request);
    const spent = scene.meshes.filter((mesh) => !subject.solids?.meshes.includes(mesh));
    const arrays = spent.flatMap(({ positions, normals, colours, indices }) => [positions, normals, colours, indices]);
    return transfer(
      scene,
      [...arrays, ...scene.sheets.map((sheet) => sheet.rgba)].map((array) => array.buffer),
    );
  },

  /** The microscope's scene by wave optics. It throws if `stopWaves` is given the same ticket. */
  async waveScene(
    ticket: number,
    source: Source,
    layers: Layers,
    onProgress: (fraction: number) => void,
  ): Promise<Scene> {
    const stop = new AbortController();
    exposures.set(ticket, stop);
    try {
      return await buildWaveScene(await subjectOf(source), layers, { signal: stop.signal, onProgress });
    } finally {
      exposures.delete(ticket);
    }
  },

  stopWaves: (ticket: number): void => exposures.get(ticket)?.abort(new Error('Wave optics was stopped.')),

  /** The legend that a slice would have, without the work of drawing it. */
  async sliceLegend(source: Source, colour: ColourChoice): Promise<ColourLegend | undefined> {
    return chosenColouring(await subjectOf(source), colour)?.legend;
  },

  holdImport,
  previewImport,

  async meshSize(source: Source, grid: Grid, path: string): Promise<Omit<ImportedMesh, 'edges'> | undefined> {
    const mesh = (await meshesOf(source, grid)).find((one) => one.path === path);
    return mesh && { path, size: mesh.size, unit: mesh.unit, fittingUnit: mesh.fittingUnit };
  },

  warnings: async (source: Source): Promise<readonly Problem[]> => (await subjectOf(source)).warnings,
  pick: async (source: Source, ray: Ray): Promise<string | undefined> => pick(await subjectOf(source), ray),
  probe: async (source: Source, point: Vec3): Promise<Reading[]> => probe(await subjectOf(source), point),
};

export type Painter = typeof painter;

expose(painter);
