import example from '../../assets/examples/zenithal-bistable-device.json';
import type { Analysis } from '../../shared/core/frame';
import type { Check, Simulate, VerifyCase } from '../case';
import { near } from '../checks';
import { DEGREE, runFor } from '../helpers';

/** The example's grating has its trough and its crest at these heights. */
const [TROUGH, CREST] = [3e-9, 99e-9];
const NEAR = 15e-9;
const PULSE_END = 6e-6;

const heightOf = ({ defects }: Analysis, charge: number): number =>
  defects.find((defect) => defect.charge === charge)?.position[2] ?? Number.NaN;
const countOf = ({ values }: Analysis): number => values.disclinationCount;
const tiltOf = ({ values }: Analysis): number => values.meanTilt / DEGREE;

/** The example, in the paper's scheme and without flow: as it stands, with too weak a pulse, and started upright. */
async function latching(simulate: Simulate): Promise<Check[]> {
  const run = async (volts: number, keys: object = {}): Promise<readonly Analysis[]> => {
    const drive = { voltage: { value: volts }, waveforms: { voltage: { kind: 'step', start: 0, end: PULSE_END } } };
    return (
      await simulate({ ...example, scheme: { kind: 'lattice-bgk' }, flow: false, drive, ...runFor(30e-6, 5), ...keys })
    ).analyses;
  };
  const [latched, weak] = [await run(18), await run(3)];
  const [upright] = await run(0, { initial: { ...example.initial, director: [0, 0, 1] }, ...runFor(0) });
  return [
    near('defects in the defect state', countOf(latched[0]), 2, 0, 'paper'),
    near('height of the −½ defect, nm', 1e9 * heightOf(latched[0], -0.5), 1e9 * CREST, 1e9 * NEAR, 'paper'),
    near('height of the +½ defect, nm', 1e9 * heightOf(latched[0], 0.5), 1e9 * TROUGH, 1e9 * NEAR, 'paper'),
    near('defects in the continuous state', countOf(upright), 0, 0, 'paper'),
    near('defects at the end of an 18 V pulse', countOf(latched[1]), 0, 0, 'paper'),
    near('defects long after it', countOf(latched[5]), 0, 0, 'paper'),
    near('mean tilt then, against the continuous state, degrees', tiltOf(latched[5]), tiltOf(upright), 1, 'paper'),
    near('defects long after a 3 V pulse', countOf(weak[5]), 2, 0, 'paper'),
  ];
}

export const bistableDeviceCases: readonly VerifyCase[] = [
  { name: 'spencer/bistable-device', quick: false, run: latching },
];
