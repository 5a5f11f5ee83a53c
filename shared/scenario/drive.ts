import { z } from 'zod';
import { described, direction, quantity, vector } from './parameters';
import { waveformSchema } from './waveform';

const electrode = z.strictObject({
  face: described(z.enum(['low', 'high']), { label: 'Face', help: 'Which of the two faces carries it.' }).default(
    'low',
  ),
  from: vector('µm', { label: 'From', help: 'One corner. The coordinate across the gap is ignored.' }),
  to: vector('µm', { label: 'To', help: 'The opposite corner.' }),
  level: quantity('', { label: 'Level', help: 'Its potential as a share of the voltage.', min: -1, max: 1 }).prefault(
    1,
  ),
});

const voltage = z.strictObject({
  value: quantity('V', { label: 'Voltage', help: 'Potential of the high face, with the low face grounded.' }),
  across: described(z.enum(['x', 'y', 'z']), { label: 'Across', help: 'The axis whose faces are electrodes.' }).default(
    'z',
  ),
  electrodes: described(z.array(electrode).max(256), {
    label: 'Electrodes',
    help: 'Rectangles that replace the two whole-face electrodes. The rest of each face then insulates.',
    advanced: true,
  }).optional(),
});

const wave = (label: string) => waveformSchema({ label, help: `${label} in time. Constant if omitted.` });

export const driveSchema = described(
  z.strictObject({
    bodyForce: vector('N/m^3', {
      label: 'Body force',
      help: 'Force per volume, the equal of a pressure gradient along a periodic channel.',
    }).prefault([0, 0, 0]),
    alignment: described(
      z.strictObject({
        axis: direction({ label: 'Axis', help: 'The favoured direction.' }).prefault([0, 0, 1]),
        strength: quantity('J/m^3', { label: 'Strength', help: 'W; a negative one pushes away from the axis.' }),
      }),
      { label: 'Bulk alignment', help: 'Adds −(W/2)(n·axis)² to the energy density, like a fast AC field.' },
    ).optional(),
    electricField: vector('V/µm', { label: 'Electric field', help: 'Uniform, whatever the director does.' }).optional(),
    magneticField: vector('T', { label: 'Magnetic field', help: 'Uniform flux density B.' }).optional(),
    voltage: described(voltage, {
      label: 'Voltage',
      help: 'Between electrodes; the potential is solved in the anisotropic dielectric.',
    }).optional(),
    waveforms: described(
      z.strictObject({
        bodyForce: wave('Body force'),
        alignment: wave('Bulk alignment'),
        electricField: wave('Electric field'),
        magneticField: wave('Magnetic field'),
        voltage: wave('Voltage'),
        walls: wave('Wall velocity'),
        inlets: wave('Inlet flow or pressure'),
      }),
      { label: 'Time dependence', help: 'Each drive is multiplied by its waveform.', advanced: true },
    ).prefault({}),
  }),
  { label: 'Drive', help: 'Forces and fields.' },
).prefault({});

export type Drive = z.output<typeof driveSchema>;
