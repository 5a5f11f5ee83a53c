import { boxSize } from '../../shared/core/box';
import type { Json } from '../../shared/core/frame';
import type { Grid } from '../../shared/core/grid';
import { inletSection } from '../../shared/physics/geometry/section-flow';
import type { Boundaries } from '../../shared/scenario/boundaries';
import { type ScenarioDocument, valueAt, withValue } from '../../shared/scenario/document';
import type { Geometry } from '../../shared/scenario/geometry';
import { hasReducedUnits } from '../../shared/scenario/reduced';
import { siValue } from '../../shared/scenario/units';
import type { FlowScales } from '../../shared/solvers/model';
import { asList, asRecord } from './schema';

/** Each way of driving the fluid along x: the key that holds its value, and the unit and value that it starts with. */
export const PUMPS = {
  flowRate: { label: 'Flow rate', path: ['boundaries', 'x', 'low', 'flowRate'], unit: 'µL/h', start: 0.01 },
  pressure: { label: 'Pressure', path: ['boundaries', 'x', 'low', 'pressure'], unit: 'mbar', start: 0.1 },
  wall: { label: 'Wall speed', path: ['boundaries', 'z', 'high', 'velocity', 0], unit: 'µm/s', start: 20 },
} as const;

export type PumpKind = keyof typeof PUMPS;

const kindAt = (document: ScenarioDocument, axis: string, end: string): Json | undefined =>
  valueAt(document, ['boundaries', axis, end, 'kind']);

export const hasSlidingPlate = (document: ScenarioDocument): boolean => kindAt(document, 'z', 'high') === 'wall';

/** The pump that the faces of a document amount to. */
export function pumpOf(document: ScenarioDocument): PumpKind | undefined {
  if (kindAt(document, 'x', 'low') === 'inlet') {
    return valueAt(document, PUMPS.pressure.path) === undefined ? 'flowRate' : 'pressure';
  }
  const speed = valueAt(document, PUMPS.wall.path);
  // A plain 0 is a plate at rest, and "0 µm/s" a pump that is turned down.
  return hasSlidingPlate(document) && speed !== undefined && speed !== 0 ? 'wall' : undefined;
}

function withoutPump(document: ScenarioDocument): ScenarioDocument {
  const kind = pumpOf(document);
  if (kind === undefined) return document;
  if (kind === 'wall') {
    const [, ...across] = asList(valueAt(document, 'boundaries.z.high.velocity'));
    const isStill = across.every((part) => siValue(part, 'm/s') === 0);
    return withValue(document, 'boundaries.z.high.velocity', isStill ? null : [0, ...across]);
  }
  // The ends of a junction stay open, since its branch does.
  const isBranched = ['y', 'z'].some((axis) =>
    ['low', 'high'].some((end) => (kindAt(document, axis, end) ?? 'wall') !== 'wall'),
  );
  return isBranched
    ? withValue(document, 'boundaries.x.low', { kind: 'outlet' })
    : withValue(document, 'boundaries.x', 'periodic');
}

/** Sets the faces for a pump, in place of the one that there was, whose waveform it takes over. */
export function withPump(document: ScenarioDocument, kind: PumpKind | undefined): ScenarioDocument {
  const waveKey = (pump: PumpKind | undefined): string => `drive.waveforms.${pump === 'wall' ? 'walls' : 'inlets'}`;
  const old = pumpOf(document);
  const wave = old && valueAt(document, waveKey(old));
  const plain = old ? withValue(withoutPump(document), waveKey(old), null) : document;
  if (kind === undefined) return plain;
  const { start, unit } = PUMPS[kind];
  const value = hasReducedUnits(document) ? 1e-3 : `${start} ${unit}`;
  const shaped = wave ? withValue(plain, waveKey(kind), wave) : plain;
  if (kind === 'wall') {
    const [, y = 0, z = 0] = asList(valueAt(plain, 'boundaries.z.high.velocity'));
    return withValue(shaped, 'boundaries.z.high.velocity', [value, y, z]);
  }
  const far = asRecord(valueAt(document, 'boundaries.x.high'));
  const high = far.kind === 'outlet' || far.kind === 'inlet' ? far : { kind: 'outlet' };
  return withValue(shaped, 'boundaries.x', { low: { kind: 'inlet', [kind]: value }, high });
}

/** Each is a least and a greatest value, which differ where they depend on the viscosity. SI. */
export interface ExpectedFlow {
  readonly meanSpeed?: readonly number[];
  readonly greatestSpeed: readonly number[];
  readonly ericksenNumber: readonly number[];
}

/** The flow of a plain liquid through a straight, empty channel with the section of the inlet. */
export function expectedFlow(
  scenario: object,
  grid: Grid,
  kind: PumpKind,
  scales: FlowScales,
): ExpectedFlow | undefined {
  const { geometry, boundaries } = scenario as { geometry: Geometry; boundaries: Boundaries };
  const box = boxSize(grid);
  const section = inletSection(geometry.channel, boundaries, box, grid.spacing);
  if (!section) return undefined;
  const farPressure = kind === 'pressure' ? Number(valueAt(scenario, 'boundaries.x.high.pressure') ?? 0) : 0;
  const value = Math.abs(Number(valueAt(scenario, PUMPS[kind].path)) - farPressure);
  const rates = scales.viscosities
    .toReversed()
    .map((viscosity) => (kind === 'pressure' ? (value * section.rate) / (viscosity * box[0]) : value));
  const greatestSpeed = rates.map((rate) => (kind === 'wall' ? value : (rate * section.greatestSpeed) / section.rate));
  return {
    meanSpeed: kind === 'wall' ? undefined : rates.map((rate) => rate / section.area),
    greatestSpeed,
    ericksenNumber: greatestSpeed.map((speed) => (speed * section.gap) / scales.directorDiffusivity),
  };
}
