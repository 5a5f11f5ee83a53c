import type { Quantity } from './frame';

/** A quantity without a unit. */
export function field(name: string, label: string, kind: Quantity['kind'], meaning: string): Quantity {
  return { name, label, unit: '', kind, meaning };
}

export const series = (name: string, label: string, meaning: string): Quantity => field(name, label, 'series', meaning);
