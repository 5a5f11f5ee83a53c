import { matrixOf, Q_BASIS } from '../../../core/tensor';
import { AXES, type Axis } from '../../../core/vector';
import { type Polynomial, sum, times, variable } from '../../../numerics/polynomial';
import { variableOf } from '../../../solvers/elements/integrals';
import { electricFieldAt, pullAt } from '../meshes/uniform-fields';
import type { Section } from './section';

const over = (term: (i: Axis) => Polynomial): Polynomial => sum(AXES.map(term));
const overTwo = (term: (i: Axis, j: Axis) => Polynomial): Polynomial => over((i) => over((j) => term(i, j)));
const overThree = (term: (i: Axis, j: Axis, k: Axis) => Polynomial): Polynomial =>
  over((k) => overTwo((i, j) => term(i, j, k)));
const ZERO = sum([]);

export interface DensityTerms {
  readonly bulk: Polynomial;
  readonly elastic: Polynomial;
  fieldAt(time: number): Polynomial;
}

/** The model's free energy, as polynomials in the section's fields and their slopes. */
export function densityTerms({ scenario: { drive }, energy, axes, components, voltUnit }: Section): DensityTerms {
  const { landau, l1, l2, l3, l4, chirality, meanPermittivity, dielectric, flexo1, flexo2 } = energy;
  const matrixFor = (slope: number): Polynomial[][] =>
    AXES.map((i) =>
      AXES.map((j) =>
        sum(components.map((c, field) => times(matrixOf(Q_BASIS[c])[i][j], variable(variableOf(field, slope))))),
      ),
    );
  const Q = matrixFor(0);
  /** dQ[k][i][j] is ∂k Qij. */
  const dQ = AXES.map((k) => (axes.includes(k) ? matrixFor(1 + axes.indexOf(k)) : Q.map((row) => row.map(() => ZERO))));
  const squared = AXES.map((i) => AXES.map((j) => over((k) => times(Q[i][k], Q[k][j]))));
  const [square, cube] = [over((i) => squared[i][i]), overTwo((i, j) => times(squared[i][j], Q[i][j]))];
  const divergence = AXES.map((i) => over((j) => dQ[j][i][j]));
  const curl = (i: Axis, j: Axis): Polynomial =>
    sum([dQ[(i + 1) % 3][(i + 2) % 3][j], times(-1, dQ[(i + 2) % 3][(i + 1) % 3][j])]);
  const polarisation = AXES.map((i) =>
    sum([times(flexo1, divergence[i]), over((j) => times(flexo2, Q[i][j], divergence[j]))]),
  );
  const solved = AXES.map((k) =>
    drive.voltage && axes.includes(k)
      ? times(-voltUnit, variable(variableOf(components.length, 1 + axes.indexOf(k))))
      : ZERO,
  );
  return {
    bulk: sum([
      times(landau.a / 2, square),
      times(-landau.b / 3, cube),
      times(landau.c / 4, square, square),
      times(landau.e, cube, cube),
    ]),
    elastic: sum([
      overThree((i, j, k) => times(l1 / 2, dQ[k][i][j], dQ[k][i][j])),
      over((i) => times(l2 / 2, divergence[i], divergence[i])),
      overThree((i, j, k) => times(l3 / 2, dQ[k][i][j], dQ[j][i][k])),
      overTwo((k, l) => overTwo((i, j) => times(l4 / 2, Q[k][l], dQ[k][i][j], dQ[l][i][j]))),
      overTwo((i, j) => times(2 * chirality, sum([times(l1, Q[i][j]), times(-l4, squared[i][j])]), curl(i, j))),
    ]),
    fieldAt(time) {
      const [pull, uniform] = [pullAt(drive, energy, time), electricFieldAt(drive, time)];
      return sum([
        ...components.map((c, field) => times(-pull[c], variable(variableOf(field, 0)))),
        over((i) => times(-meanPermittivity / 2, solved[i], solved[i])),
        overTwo((i, j) => times(-dielectric, Q[i][j], solved[i], sum([times(0.5, solved[j]), times(uniform[j])]))),
        over((i) => times(-1, polarisation[i], sum([solved[i], times(uniform[i])]))),
      ]);
    },
  };
}
