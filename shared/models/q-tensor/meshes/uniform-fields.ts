import { type Q, tensor, uniaxial } from '../../../core/tensor';
import { scale, type Vec3 } from '../../../core/vector';
import type { Drive } from '../../../scenario/drive';
import { waveformAt } from '../../../scenario/waveform';
import type { FreeEnergy } from '../free-energy';

export const electricFieldAt = ({ electricField = [0, 0, 0], waveforms }: Drive, time: number): Vec3 =>
  scale(electricField, waveformAt(waveforms.electricField, time));

/** The tensor P of the energy −P:Q that bulk alignment and the uniform magnetic and electric fields add. */
export function pullAt(drive: Drive, energy: FreeEnergy, time: number): Q {
  const { alignment, magneticField = [0, 0, 0], waveforms } = drive;
  const strength = (alignment?.strength ?? 0) * waveformAt(waveforms.alignment, time);
  const pulls = [
    uniaxial(alignment?.axis ?? [0, 0, 1], strength / (2 * energy.order)),
    uniaxial(scale(magneticField, waveformAt(waveforms.magneticField, time)), energy.diamagnetic / 2),
    uniaxial(electricFieldAt(drive, time), energy.dielectric / 2),
  ];
  return tensor((i) => pulls[0][i] + pulls[1][i] + pulls[2][i]);
}
