import { InputError } from '../core/errors';
import { normalise, type Vec3 } from '../core/vector';
import { compileFormula, formatPosition } from './formula';

export type DirectorFormulas = readonly [number | string, number | string, number | string];

interface DirectorOptions {
  /** Whether positions are in the model's own units, which is how errors then quote them. */
  readonly reduced?: boolean;
  /** Set where the order can melt, so that a zero director marks a defect and is no mistake. */
  readonly mayVanish?: boolean;
}

/** What round-off leaves of a formula such as sin(π) on a defect. */
const ROUND_OFF = 1e-12;

/** Three formulas as a field of unit vectors. Where all three vanish it throws an InputError, unless it `mayVanish`. */
export function compileDirector(
  formulas: DirectorFormulas,
  path: string,
  box: Vec3,
  { reduced = false, mayVanish = false }: DirectorOptions = {},
): (position: Vec3) => Vec3 {
  const [fx, fy, fz] = formulas.map((formula, axis) => compileFormula(formula, `${path}[${axis}]`, box, reduced));
  return (position) => {
    const n: Vec3 = [fx(position), fy(position), fz(position)];
    if (mayVanish && Math.hypot(...n) <= ROUND_OFF) return [0, 0, 0];
    // Dividing by the largest component first keeps the squares of very large or small values finite.
    const largest = Math.max(Math.abs(n[0]), Math.abs(n[1]), Math.abs(n[2]));
    if (largest > 0) return normalise([n[0] / largest, n[1] / largest, n[2] / largest]);
    const place = formatPosition(position, reduced);
    throw InputError.at(path, `The director is zero at ${place}. Give it a direction everywhere.`);
  };
}
