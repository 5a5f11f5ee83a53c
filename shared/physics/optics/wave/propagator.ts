import { birefringenceOf, type Indices, indicesAt, meanIndexOf } from '../indices';
import { type Carrier, Diffraction } from './diffraction';
import { type Direction, type LightField, lightField, type WaveJob } from './job';
import { layersOf } from './layers';
import { Retarder } from './retarder';
import { type Drift, WalkOff } from './walk-off';

/** Above this birefringence the steps shorten, so that none retards by more than it would here. */
const USUAL_BIREFRINGENCE = 0.22;

/**
 * Vector beam propagation through the cell, by symmetric splitting. A step is its lower layers, the walk-off of all its
 * layers, and its upper layers; the light diffracts from the middle of one step to the middle of the next.
 */
export class Propagator {
  readonly field: LightField;
  /** The height above the middle of the cell at which `cross` leaves the light: the middle of the last step. */
  readonly exitHeight: number;
  private readonly steps: readonly (readonly Float32Array[])[];
  private readonly stepLength: number;
  private readonly layerThickness: number;
  private readonly diffraction: Diffraction;
  private readonly walkOff: WalkOff;
  private drifts?: { readonly indices: Indices; readonly steps: readonly Drift[] };

  constructor(private readonly job: WaveJob) {
    const { specimen, material, settings } = job;
    const { counts, size } = specimen;
    const longest = settings.step * Math.min(1, USUAL_BIREFRINGENCE / Math.abs(birefringenceOf(indicesAt(material))));
    this.steps = layersOf(specimen, Math.ceil(size[2] / longest - 1e-6) || 1);
    this.stepLength = size[2] / this.steps.length;
    this.layerThickness = this.stepLength / this.steps[0].length;
    this.exitHeight = (size[2] - this.stepLength) / 2;
    this.field = lightField(counts[0] * counts[1]);
    this.diffraction = new Diffraction(specimen);
    this.walkOff = new WalkOff(specimen);
  }

  /** Fills the field with a plane wave of unit intensity, polarised at this angle from x. */
  polarise(angle: number): void {
    for (const [axis, amplitudes] of this.field.entries()) {
      const amplitude = axis === 0 ? Math.cos(angle) : Math.sin(angle);
      amplitudes.fill(0);
      for (let at = 0; at < amplitudes.length; at += 2) amplitudes[at] = amplitude;
    }
  }

  /** Carries the field up through the cell, and gives the wave whose amplitude it is. */
  cross(wavelength: number, direction: Direction): Carrier {
    const { field, diffraction } = this;
    const indices = indicesAt(this.job.material, wavelength);
    const carrier = { wavelength, direction, index: meanIndexOf(indices) };
    const retarder = new Retarder(indices, wavelength, direction, this.layerThickness);
    const drifts = this.driftsFor(indices);
    diffraction.aim(carrier, this.stepLength);
    for (const [step, layers] of this.steps.entries()) {
      if (step > 0) for (const amplitudes of field) diffraction.carry(amplitudes);
      for (const [layer, axes] of layers.entries()) {
        if (2 * layer === layers.length) this.walkOff.carry(field, drifts[step]);
        retarder.pass(field, axes);
      }
    }
    return carrier;
  }

  private driftsFor(indices: Indices): readonly Drift[] {
    const known = this.drifts;
    if (known?.indices.ordinary === indices.ordinary && known.indices.extraordinary === indices.extraordinary) {
      return known.steps;
    }
    const steps = this.steps.map((layers) => this.walkOff.driftThrough(layers, indices, this.layerThickness));
    this.drifts = { indices, steps };
    return steps;
  }
}
