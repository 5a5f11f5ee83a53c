import type { Quantity } from '../core/frame';

type Row = readonly [name: string, label: string, unit: string, meaning: string];

const FLOW_SERIES = [
  ['meanVelocityX', 'Mean velocity x', 'm/s', 'Velocity along x, averaged over the fluid.'],
  ['meanVelocityY', 'Mean velocity y', 'm/s', 'Velocity along y, averaged over the fluid.'],
  ['meanVelocityZ', 'Mean velocity z', 'm/s', 'Velocity along z, averaged over the fluid.'],
  ['maxSpeed', 'Greatest speed', 'm/s', 'The greatest speed of the fluid.'],
  ['flowRate', 'Flow rate', 'm^3/s', 'Volume per second through the inlets, or along a periodic channel.'],
  ['outflowRate', 'Outflow rate', 'm^3/s', 'Volume per second through the outlets, or along a periodic channel.'],
  ['pressureDrop', 'Pressure drop', 'Pa', 'From inlets to outlets, or the body force times the periodic length.'],
  [
    'ericksenNumber',
    'Ericksen number',
    '',
    'γ1 U d / K, with the greatest speed, the gap and the mean Frank constant.',
  ],
  ['reynoldsNumber', 'Reynolds number', '', 'ρ U d / (α4/2), with the greatest speed and the gap.'],
] as const satisfies readonly Row[];

const SOLITON_SERIES = [
  ['solitonCount', 'Solitons', '', 'How many cores the mid-plane has.'],
  ['solitonBirths', 'Soliton births', '', 'How many have appeared since the first frame.'],
  ['solitonDeaths', 'Soliton deaths', '', 'How many have vanished since the first frame.'],
  ['charge', 'Charge', '', 'The net skyrmion charge of the mid-plane.'],
  ['solitonRadius', 'Soliton radius', 'm', 'Radius of the circle of equal area; the mean over all solitons.'],
  ['solitonElongation', 'Soliton elongation', '', 'Long over short axis; the mean over all solitons.'],
  ['solitonDisplacementX', 'Soliton displacement x', 'm', 'Since birth, unwrapped; the mean over all solitons.'],
  ['solitonDisplacementY', 'Soliton displacement y', 'm', 'Since birth, unwrapped; the mean over all solitons.'],
  ['solitonSpeed', 'Soliton speed', 'm/s', 'Since the frame before; the mean over all solitons.'],
  ['hallAngle', 'Hall angle', 'rad', "From the drive to the solitons' mean motion, anticlockwise about +z."],
  ['defectCount', 'Point defects', '', 'How many point defects the fluid holds.'],
  ['hopfIndex', 'Hopf index', '', 'The linking number of preimages. Measured only when switched on.'],
] as const satisfies readonly Row[];

export const FLOW_SERIES_NAMES: readonly string[] = FLOW_SERIES.map(([name]) => name);

export type FlowSeriesName = (typeof FLOW_SERIES)[number][0];
export type SolitonSeriesName = (typeof SOLITON_SERIES)[number][0];

/** The series that the analysis of a director and a flow adds to those of the solver. */
export const analysisQuantities: readonly Quantity[] = [...FLOW_SERIES, ...SOLITON_SERIES].map(
  ([name, label, unit, meaning]) => ({
    name,
    label,
    unit,
    meaning,
    kind: 'series',
  }),
);
