import type { Quantity } from '../../core/frame';
import { checkedSeries, quantitiesNamed, type SeriesValues } from '../../core/quantity';

export const ledgerQuantities: readonly Quantity[] = quantitiesNamed(
  { name: 'energy', label: 'Energy', meaning: 'The total free energy on the grid.' },
  'modifiedEnergy',
  'dissipation',
  'numericalDissipation',
  'largestRise',
  'largestTerm',
  'balanceResidual',
);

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
  values: SeriesValues & { readonly energy: number } = { energy: 0 };

  /** Starts the account, or starts it again at a change of parameters, whose jump in energy is no step's doing. */
  open({ energy, modified = energy }: Energies): void {
    const blank = { dissipation: 0, numericalDissipation: 0, largestRise: 0, largestTerm: 0 };
    this.values = checkedSeries({ ...blank, ...this.values, energy, modifiedEnergy: modified });
  }

  record({ energy, modified = energy, dissipation, numerical }: StepAccount, step: number): void {
    const { modifiedEnergy = modified, largestRise = 0, largestTerm = 0, balanceResidual = 0 } = this.values;
    const change = modified - modifiedEnergy;
    const numericalDissipation = numerical ?? -change / step - dissipation;
    const terms = [change, step * dissipation, step * numericalDissipation];
    this.values = checkedSeries({
      energy,
      modifiedEnergy: modified,
      dissipation,
      numericalDissipation,
      largestRise: Math.max(largestRise, change),
      largestTerm: Math.max(largestTerm, ...terms.map(Math.abs)),
      ...(numerical !== undefined && {
        balanceResidual: Math.max(balanceResidual, Math.abs(terms[0] + terms[1] + terms[2])),
      }),
    });
  }
}
