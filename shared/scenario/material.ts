import { z } from 'zod';
import { described, quantity } from './parameters';

const elastic = (label: string, help: string) => quantity('pN', { label, help, above: 0, max: 1e-6 });
const leslie = (index: number, help: string) => quantity('mPa·s', { label: `α${index}`, help, min: -1e4, max: 1e4 });
const index = (label: string, help: string) => quantity('', { label, help, min: 1, max: 4 }).optional();

function cauchy(ray: string, term: 'B' | 'C') {
  const [unit, limit] = term === 'B' ? ['µm^2', 0.1e-12] : ['µm^4', 0.02e-24];
  const help = `Dispersion of the ${ray} index, n = A + B/λ² + C/λ⁴. A follows from the index at 589 nm.`;
  return quantity(unit, { label: `Cauchy ${term}, ${ray}`, help, min: -limit, max: limit, advanced: true }).optional();
}

export const materialSchema = described(
  z.strictObject({
    k11: elastic('Splay K11', 'Frank constant of splay.'),
    k22: elastic('Twist K22', 'Frank constant of twist.'),
    k33: elastic('Bend K33', 'Frank constant of bend.'),
    k24: quantity('pN', {
      label: 'Saddle-splay K24',
      help: 'Adds −(K24/2) ∇·(n ∇·n + n×∇×n), which acts only at free and weakly anchoring surfaces.',
      advanced: true,
    }).prefault(0),
    pitch: quantity('µm', {
      label: 'Pitch',
      help: 'Cholesteric pitch. Omit it if achiral; negative for the other hand.',
    })
      .refine((pitch) => pitch !== 0, 'A pitch cannot be zero. Omit it for an achiral material.')
      .optional(),
    alpha1: leslie(1, 'Leslie viscosity of stretching along the director.'),
    alpha2: leslie(2, 'Leslie viscosity; the rotational viscosity is α3 − α2.'),
    alpha3: leslie(3, 'Leslie viscosity; with the sign of α2 the material aligns in shear, else it tumbles.'),
    alpha4: leslie(4, 'Leslie viscosity; α4/2 is the isotropic shear viscosity.'),
    alpha5: leslie(5, 'Leslie viscosity.'),
    alpha6: leslie(6, "Leslie viscosity; Parodi's relation has α6 = α2 + α3 + α5."),
    density: quantity('kg/m^3', { label: 'Density', help: 'Mass per volume.', above: 0, advanced: true }).prefault(
      1000,
    ),
    epsilonPerpendicular: quantity('', {
      label: 'ε⊥',
      help: 'Relative permittivity across the director. A voltage needs it.',
      min: 1,
    }).optional(),
    deltaEpsilon: quantity('', { label: 'Δε', help: 'ε∥ − ε⊥. An electric field or a voltage needs it.' }).optional(),
    deltaChi: quantity('', {
      label: 'Δχ',
      help: 'Anisotropy of the SI volume susceptibility. A magnetic field needs it.',
      advanced: true,
    }).optional(),
    ordinaryIndex: index('Ordinary index', 'Refractive index at 589 nm, for the microscope.'),
    extraordinaryIndex: index('Extraordinary index', 'Refractive index along the director at 589 nm.'),
    ordinaryCauchyB: cauchy('ordinary', 'B'),
    ordinaryCauchyC: cauchy('ordinary', 'C'),
    extraordinaryCauchyB: cauchy('extraordinary', 'B'),
    extraordinaryCauchyC: cauchy('extraordinary', 'C'),
  }),
  { label: 'Material', help: 'Constants of the liquid crystal.' },
);

export type Material = z.output<typeof materialSchema>;
