import { scale } from '../../../core/vector';
import { type ProgramBuilder, wgsl } from '../../../solvers/lattice/builder';
import type { LatticeUnits } from '../../../solvers/lattice/steps';
import type { Physics } from './physics';

/** Defines the coefficients in lattice units. Electric fields are in volts per cell, and magnetic ones in tesla. */
export function defineConstants(
  builder: ProgramBuilder,
  { scenario, energy, transport }: Physics,
  units: LatticeUnits,
): void {
  const { drive } = scenario;
  const { landau, l1, l2, l3, l4 } = energy;
  const { mu2 = 0, beta1 = 0, beta4 = 0, beta5 = 0, beta6 = 0 } = transport.qianSheng ?? {};
  const define = (unit: number, values: Record<string, number>): void => {
    for (const [name, value] of Object.entries(values)) builder.define({ [name]: wgsl.real(value / unit) });
  };
  define(units.stress, {
    LANDAU_A: landau.a,
    LANDAU_B: landau.b,
    LANDAU_C: landau.c,
    LANDAU_E: landau.e,
    ALIGNMENT: (drive.alignment?.strength ?? 0) / energy.order,
    DIAMAGNETIC_COUPLING: energy.diamagnetic,
    ACTIVITY: transport.activity,
  });
  define(units.stress * units.length ** 2, {
    L1: l1,
    L2: l2,
    L3: l3,
    L4: l4,
    DIELECTRIC_COUPLING: energy.dielectric,
    ISOTROPIC_COUPLING: energy.meanPermittivity,
    FLEXO1: energy.flexo1,
    FLEXO2: energy.flexo2,
  });
  define(units.viscosity, { MU2: mu2, BETA1: beta1, BETA4: beta4, BETA5: beta5, BETA6: beta6 });
  define(1, {
    MOBILITY: transport.mobility * units.viscosity,
    XI: transport.flowAlignment,
    CHIRALITY: energy.chirality * units.length,
  });
  builder.define({
    QIAN_SHENG: wgsl.bool(transport.qianSheng !== undefined),
    ALIGNMENT_AXIS: wgsl.vector(drive.alignment?.axis ?? [0, 0, 1]),
    MAGNETIC_FIELD: wgsl.vector(drive.magneticField ?? [0, 0, 0]),
    UNIFORM_ELECTRIC_FIELD: wgsl.vector(scale(drive.electricField ?? [0, 0, 0], units.length)),
  });
}
