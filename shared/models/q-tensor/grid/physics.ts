import { type FreeEnergy, freeEnergyOf } from '../free-energy';
import { hasFlow, type QTensorScenario } from '../schema';
import { type Transport, transportOf } from '../transport';
import type { GridScheme } from './schemes';
import { type Stiffness, stiffnessOf } from './stiffness';

/** A scenario for the grid, whose `flow` is false under relaxation. */
export type GridScenario = QTensorScenario & { readonly scheme: GridScheme };

/** A scenario with the coefficients that follow from it. */
export interface Physics {
  readonly scenario: GridScenario;
  readonly energy: FreeEnergy;
  readonly transport: Transport;
  readonly stiffness: Stiffness;
}

export function physicsOf(given: QTensorScenario): Physics {
  const scenario = { ...given, flow: hasFlow(given) } as GridScenario;
  const energy = freeEnergyOf(scenario);
  return { scenario, energy, transport: transportOf(scenario, energy.order), stiffness: stiffnessOf(scenario, energy) };
}
