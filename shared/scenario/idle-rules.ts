import type { BaseScenario } from './base';
import type { Boundaries } from './boundaries';
import { facesOf } from './boundaries';
import { type Drive, driveSchema } from './drive';
import type { Initial } from './initial';
import type { IdleKeys } from './no-effect';
import { idleIf } from './no-effect';

interface Cell {
  readonly run: BaseScenario['run'];
  readonly drive: Drive;
  readonly boundaries: Boundaries;
  readonly initial: Pick<Initial, 'followAnchoring' | 'textures' | 'file' | 'minimise' | 'relaxFor'>;
}

const WAVEFORM_NAMES = Object.keys(driveSchema.unwrap().shape.waveforms.unwrap().shape);
const FILLING_TEXTURES = ['twisted', 'helix'];

/** What a run without flow leaves unused. */
export const FLOW_KEYS = [
  'drive.bodyForce',
  'drive.waveforms.bodyForce',
  'drive.waveforms.walls',
  'drive.waveforms.inlets',
  'boundaries.*.*.velocity',
  'boundaries.*.*.slip',
  'boundaries.*.*.flowRate',
  'boundaries.*.*.pressure',
  'numerics.collision',
  'numerics.directorInterval',
  'numerics.latticeViscosity',
  'numerics.timeCompression',
];

export const WITHOUT_FLOW = 'the fluid is held at rest. Switch flow on, or remove it.';

/** For any block that can name a field file. */
export const idleImport = (path: string, block: object): IdleKeys[] =>
  idleIf(!('file' in block && block.file), [`${path}.import`], 'no file is named beside it. Name one, or remove it.');

function idleWaveforms({ drive, boundaries, run, initial }: Cell): IdleKeys[] {
  // A step at t = 0 keeps its drive off while the start relaxes.
  const relaxes = initial.minimise !== undefined || initial.relaxFor > 0;
  const faces = facesOf(boundaries).map(({ condition }) => condition);
  const driven: Readonly<Record<string, unknown>> = {
    ...drive,
    bodyForce: drive.bodyForce.some(Boolean),
    walls: faces.some((face) => face.kind === 'wall' && face.velocity.some(Boolean)),
    inlets: faces.some((face) => face.kind === 'inlet'),
  };
  const waveforms: Drive['waveforms'] = {
    ...Object.fromEntries(WAVEFORM_NAMES.map((name) => [name, undefined])),
    ...drive.waveforms,
  };
  return Object.entries(waveforms).flatMap(([name, wave]) => {
    const key = `drive.waveforms.${name}`;
    const start = wave?.start ?? 0;
    const end = (wave?.kind === 'step' && wave.end) || Infinity;
    return [
      ...idleIf(!driven[name], [key], 'the drive that it would shape is not set. Set that too, or remove this.'),
      ...idleIf(
        start > 0 && start >= run.duration,
        [key, `drive.${name}`],
        'its waveform starts after the run ends. Start it earlier.',
      ),
      ...idleIf(
        wave?.kind === 'step' && start === 0 && end === Infinity && !relaxes,
        [key],
        'the step is on throughout. Give it a start or an end.',
      ),
      ...idleIf(end <= start, [key, `drive.${name}`], 'its waveform ends before it starts. End it later.'),
    ];
  });
}

function idleStart({ initial }: Cell): IdleKeys[] {
  const filling = initial.textures.findLastIndex(({ kind }) => FILLING_TEXTURES.includes(kind));
  const covered = initial.textures.slice(0, Math.max(0, filling)).map((_, at) => `initial.textures[${at}]`);
  return [
    ...idleImport('initial', initial),
    ...idleIf(
      initial.followAnchoring,
      ['initial.director'],
      'the start follows the anchoring. Switch that off, or remove this.',
    ),
    ...idleIf(
      initial.file,
      ['initial.followAnchoring'],
      'the field file takes the place of the background. Remove one of them.',
    ),
    ...idleIf(
      filling >= 0,
      ['initial.followAnchoring', 'initial.director', 'initial.file', ...covered],
      `initial.textures[${filling}] fills the box over it. Remove one of them, or put that texture first.`,
    ),
  ];
}

/** The rules of the models that share the blocks of a cell: its walls, drives and textures. */
export const idleInCell = (scenario: Cell): IdleKeys[] => [...idleWaveforms(scenario), ...idleStart(scenario)];
