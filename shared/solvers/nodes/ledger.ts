import type { Quantity } from '../../core/frame';
import { series } from '../../core/quantity';

export const ledgerQuantities: readonly Quantity[] = [
  series('energy', 'Energy', 'The total free energy on the grid.'),
  series('modifiedEnergy', 'Energy of the scheme', 'The energy for which the scheme has its law.'),
  series('dissipation', 'Dissipation', 'The rate at which friction took energy in the last step.'),
  series('numericalDissipation', 'Numerical dissipation', 'The rate at which the scheme itself took energy, likewise.'),
  series('largestRise', 'Largest rise', "The most that the scheme's energy has risen in any step so far."),
  series('largestTerm', 'Largest loss', 'The largest term in the energy balance of any step so far.'),
  series('balanceResidual', 'Balance residual', 'The most by which the balance of any step so far has failed.'),
];

export interface Energies {
  readonly energy: number;
  /** That of the scheme's own law, if it is another. */
  readonly modified?: number;
}

export interface StepAccount extends Energies {
  readonly dissipation: number;
  /** Where the scheme has a formula for it, the balance is checked. Otherwise it is what the balance leaves. */
  readonly numerical?: number;
}

/** Follows ΔE/Δt + dissipation + numerical dissipation = 0 through every step, frame or no frame. */
export class EnergyLedger {
  values: Readonly<Record<string, number>> = {};

  /** Starts the account, or starts it again at a change of parameters, whose jump in energy is no step's doing. */
  open({ energy, modified = energy }: Energies): void {
    const blank = { dissipation: 0, numericalDissipation: 0, largestRise: 0, largestTerm: 0 };
    this.values = { ...blank, ...this.values, energy, modifiedEnergy: modified };
  }

  record({ energy, modified = energy, dissipation, numerical }: StepAccount, step: number): void {
    const { modifiedEnergy, largestRise, largestTerm, balanceResidual = 0 } = this.values;
    const change = modified - modifiedEnergy;
    const numericalDissipation = numerical ?? -change / step - dissipation;
    const terms = [change, step * dissipation, step * numericalDissipation];
    this.values = {
      energy,
      modifiedEnergy: modified,
      dissipation,
      numericalDissipation,
      largestRise: Math.max(largestRise, change),
      largestTerm: Math.max(largestTerm, ...terms.map(Math.abs)),
      ...(numerical !== undefined && {
        balanceResidual: Math.max(balanceResidual, Math.abs(terms[0] + terms[1] + terms[2])),
      }),
    };
  }
}
