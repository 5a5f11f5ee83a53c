import { InputError, type Problem } from '../../core/errors';
import { formatNumber } from '../../core/numbers';
import type { Material } from '../material';

export type Leslie = Pick<Material, `alpha${1 | 2 | 3 | 4 | 5 | 6}`>;

/** Combinations of the Leslie viscosities, in Pa·s. */
export interface Viscosities {
  readonly gamma1: number;
  /** γ1 as backflow lowers it, in whichever of bend and splay it is lower. */
  readonly leastRotational: number;
  /** The extremes of the viscosity that the flow meets while the director is free to turn. */
  readonly least: number;
  readonly greatest: number;
  /** The greatest that it meets while the director is held. */
  readonly greatestHeld: number;
  /** What the collision carries. The rest lags as a force, which converges while every viscosity is below twice this. */
  readonly collision: number;
}

const GREATEST_OVER_COLLISION = 1.3;

export function viscositiesOf({ alpha1, alpha2, alpha3, alpha4, alpha5, alpha6 }: Leslie): Viscosities {
  const gamma1 = alpha3 - alpha2;
  const bend = gamma1 - (2 * alpha2 ** 2) / (alpha4 + alpha5 - alpha2);
  const splay = gamma1 - (2 * alpha3 ** 2) / (alpha3 + alpha4 + alpha6);
  const inShear = [
    alpha4 / 2,
    (alpha4 + alpha5 - alpha2) / 2 - alpha2 ** 2 / gamma1,
    (alpha3 + alpha4 + alpha6) / 2 - alpha3 ** 2 / gamma1,
  ];
  const effective = [...inShear, alpha4 / 2 + (alpha1 + alpha5 + alpha6) / 3];
  const greatest = Math.max(...effective);
  return {
    gamma1,
    leastRotational: Math.min(bend, splay),
    least: Math.min(...effective),
    greatest,
    greatestHeld: Math.max(greatest, (alpha4 + alpha5 - alpha2) / 2, (alpha3 + alpha4 + alpha6) / 2),
    collision: Math.max(alpha4 / 2, greatest / GREATEST_OVER_COLLISION),
  };
}

/** Throws an InputError if some motion would gain energy from the viscosities. Gives warnings otherwise. */
export function checkViscosities(material: Leslie, reduced = false): Problem[] {
  const { alpha1, alpha2, alpha3, alpha4, alpha5, alpha6 } = material;
  const show = (value: number): string =>
    reduced ? formatNumber(value, 4) : `${Number((value * 1e3).toPrecision(4))} mPa·s`;
  const refuse = (key: string, cause: string, remedy: string): never => {
    throw InputError.at(`material.${key}`, `The viscosities give negative dissipation: ${cause}. ${remedy}.`);
  };
  const gamma1 = alpha3 - alpha2;
  if (gamma1 <= 0) refuse('alpha2', `γ1 = α3 − α2 is ${show(gamma1)}`, 'Make alpha2 less than alpha3');
  if (alpha4 <= 0) refuse('alpha4', `α4 is ${show(alpha4)}`, 'Make alpha4 positive');
  const stretching = (-2 * (alpha1 + alpha5 + alpha6)) / 3;
  if (alpha4 <= stretching) {
    refuse('alpha4', '3α4 + 2(α1 + α5 + α6) is not positive', `Raise alpha4 above ${show(stretching)}, or alpha1`);
  }
  const shearing = ((alpha2 + alpha3 + alpha6 - alpha5) ** 2 / (4 * gamma1) - alpha5 - alpha6) / 2;
  const { least, leastRotational } = viscositiesOf(material);
  if (alpha4 <= shearing || !(least > 0 && leastRotational > 0)) {
    const remedy = `Raise alpha4 above ${show(Math.max(shearing, alpha4 - 2 * least))}, or check alpha5 and alpha6`;
    refuse('alpha4', 'a shear across the director meets no resistance', remedy);
  }
  const parodi = alpha2 + alpha3 + alpha5;
  const size = Math.max(Math.abs(alpha2 + alpha3), Math.abs(alpha6 - alpha5));
  if (Math.abs(alpha6 - parodi) <= 0.01 * size + 1e-12 * gamma1) return [];
  const off = ((100 * Math.abs(alpha6 - parodi)) / size).toPrecision(2);
  const message = `Parodi's relation α6 − α5 = α2 + α3 is off by ${off}%. An alpha6 of ${show(parodi)} would meet it.`;
  return [{ path: 'material.alpha6', message }];
}
