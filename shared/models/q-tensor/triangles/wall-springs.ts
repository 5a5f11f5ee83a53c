import { project, uniaxial } from '../../../core/tensor';
import { AXIS_NAMES, cross, normalise, scale, type Vec3 } from '../../../core/vector';
import type { Face } from '../../../scenario/boundaries';
import { waveformAt } from '../../../scenario/waveform';
import type { SurfaceEnergy } from '../free-energy';
import type { Section } from './section';

/** A wall's hold on the section's fields at one point. Its energy is ½ d·Wd, where d is the fields less their target. */
export interface Spring {
  readonly target: number[];
  /** W by rows, times the length of wall that the point stands for. */
  readonly stiffness: Float64Array;
}

/** A point of a wall, as its spring needs it. */
export interface Contact {
  readonly position: Vec3;
  /** The length of wall that the point stands for. */
  readonly length: number;
  /** The extrapolation length that stands in for zero, under strong anchoring and at electrodes. */
  readonly slack: number;
}

/** A spring that holds nothing. */
export const looseSpring = ({ fields }: Section): Spring => ({
  target: new Array<number>(fields).fill(0),
  stiffness: new Float64Array(fields * fields),
});

/**
 * Sets the spring's hold on Q. The target is uniaxial about the easy axis n, and
 *
 *     W = w_order P_order + w_tilt P_tilt + w_rest (I − P_order − P_tilt),
 *
 * where P_order projects on nn − I/3, and P_tilt on nt + tn for every t perpendicular to n.
 */
export function setAnchoring(
  spring: Spring,
  section: Section,
  contact: Contact,
  surface: SurfaceEnergy,
  n: Vec3,
): void {
  const { components, fields, energy } = section;
  const strongest = energy.l1 / contact.slack;
  const [wOrder, wTilt, wRest] = surface.strengths.map((strength) => contact.length * Math.min(strength, strongest));
  const tangent = normalise(cross(n, Math.abs(n[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]));
  // The first of these tensors has unit length. The two of the form (nt + tn)/2 have the squared length ½.
  const stretch = uniaxial(n, Math.sqrt(1.5));
  const tilts = [tangent, cross(n, tangent)].map((t) => project([scale(t, n[0]), scale(t, n[1]), scale(t, n[2])]));
  const easy = uniaxial(n, surface.order);
  for (const [row, i] of components.entries()) {
    spring.target[row] = easy[i];
    for (const [column, j] of components.entries()) {
      const onOrder = stretch[i] * stretch[j];
      const onTilt = 2 * (tilts[0][i] * tilts[0][j] + tilts[1][i] * tilts[1][j]);
      spring.stiffness[row * fields + column] =
        (wOrder - wRest) * onOrder + (wTilt - wRest) * onTilt + (i === j ? wRest : 0);
    }
  }
}

/** Sets the spring's hold on the potential, which is the last field, if an electrode covers the point. */
export function setElectrode(spring: Spring, section: Section, contact: Contact, face: Face, time: number): void {
  const { fields, energy, voltUnit } = section;
  const { voltage, waveforms } = section.scenario.drive;
  const level = electrodeLevel(section, face, contact.position);
  if (!voltage || level === undefined) return;
  spring.target[fields - 1] = (level * voltage.value * waveformAt(waveforms.voltage, time)) / voltUnit;
  // The energy has a maximum in the potential, so its spring is negative.
  spring.stiffness[fields * fields - 1] = (-contact.length * energy.meanPermittivity * voltUnit ** 2) / contact.slack;
}

/** A point's potential as a share of the voltage, or undefined where the face insulates. */
function electrodeLevel({ scenario, axes }: Section, { axis, side }: Face, position: Vec3): number | undefined {
  const { voltage } = scenario.drive;
  if (voltage?.across !== AXIS_NAMES[axis]) return undefined;
  if (!voltage.electrodes) return side > 0 ? 1 : 0;
  const faceName = side > 0 ? 'high' : 'low';
  const along = axes[0] === axis ? axes[1] : axes[0];
  const liesBetween = (from: number, to: number): boolean => (position[along] - from) * (position[along] - to) <= 0;
  return voltage.electrodes.findLast(({ face, from, to }) => face === faceName && liesBetween(from[along], to[along]))
    ?.level;
}
