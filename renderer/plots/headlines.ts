import type { Analysis } from '../../shared/core/frame';
import { valueAt } from '../../shared/scenario/document';
import { asList, asRecord } from '../form/schema';

/** The series that say most about a run, by name and best first. A model may lack some. */
export interface Headlines {
  readonly plots: readonly string[];
  readonly readouts: readonly string[];
}

const SOLITON_KINDS = ['skyrmion', 'toron', 'hopfion', 'heliknoton'];
const DEFECTS = ['defectCount', 'disclinationLength'];

function drivesFlow(scenario: object): boolean {
  const faces = Object.values(asRecord(valueAt(scenario, 'boundaries'))).flatMap((axis) =>
    Object.values(asRecord(axis)).map(asRecord),
  );
  const pushes = [valueAt(scenario, 'drive.bodyForce'), ...faces.map(({ velocity }) => velocity)];
  const isPushed = pushes.flatMap(asList).some(Boolean) || faces.some(({ kind }) => kind === 'inlet');
  return isPushed && valueAt(scenario, 'flow') !== false;
}

/** Goes by what the parsed scenario sets out to study. Solitons and defects that arise unasked join the readouts. */
export function headlinesOf(scenario: object, analyses: readonly Analysis[]): Headlines {
  const textures = asList(valueAt(scenario, 'initial.textures')).map((entry) => String(asRecord(entry).kind));
  const quenched = textures.includes('random');
  const seeded = textures.some((kind) => SOLITON_KINDS.includes(kind));
  const solitons = seeded || (!quenched && Boolean(analyses.at(0)?.solitons.length));
  const driven = drivesFlow(scenario);
  const hasArisen = (name: string): boolean => analyses.some(({ values }) => values[name]);
  return {
    plots: [
      ...(solitons ? ['solitonRadius', ...(driven ? ['solitonSpeed'] : [])] : []),
      ...(quenched ? DEFECTS : []),
      ...(driven && !solitons ? ['flowRate'] : []),
      'energy',
      ...(driven ? ['maxSpeed'] : []),
      ...DEFECTS,
    ],
    readouts: [
      ...(driven ? ['flowRate', 'pressureDrop', 'maxSpeed', 'ericksenNumber', 'reynoldsNumber'] : []),
      ...(driven ? [] : ['maxSpeed', 'ericksenNumber'].filter(hasArisen)),
      'energy',
      ...(solitons || hasArisen('solitonCount') ? ['solitonCount'] : []),
      ...DEFECTS.filter((name) => quenched || hasArisen(name)),
      'hopfIndex',
    ],
  };
}
