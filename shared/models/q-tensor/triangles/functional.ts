import type { Assets } from '../../../core/assets';
import type { SeriesValues } from '../../../core/quantity';
import { sum, times } from '../../../numerics/polynomial';
import { waveformAt } from '../../../scenario/waveform';
import { Density, ElementIntegrals } from '../../../solvers/elements/integrals';
import type { Space } from '../../../solvers/elements/space';
import { type DensityTerms, densityTerms } from './density';
import type { Section } from './section';
import { type WallPoint, Walls } from './walls';

/** A term of the equations that is not the gradient of the energy. It adds to an element's weighted forces. */
export type ExtraForces = (element: number, integrals: ElementIntegrals, forces: Float64Array) => void;

/** The free energy per length as a function of the coefficients in one space, with the vertices and the drives held still. */
export class Functional {
  private readonly integrals: ElementIntegrals;

  constructor(
    readonly section: Section,
    readonly space: Space,
    readonly points: Float64Array,
    private readonly density: Density,
    private readonly walls: readonly WallPoint[],
  ) {
    this.integrals = new ElementIntegrals(space);
  }

  /** Without the walls. */
  elementEnergies(x: Float64Array, density = this.density): Float64Array {
    return Float64Array.from(this.space.nodes, (_, element) => {
      this.integrals.visit(element, this.points, x);
      return this.integrals.integral(density);
    });
  }

  /** What Newton's method lowers: the springs of strong anchoring count too. */
  total(x: Float64Array): number {
    return this.elementEnergies(x).reduce((all, part) => all + part, this.wallEnergy(x, this.walls));
  }

  surfaceEnergy(x: Float64Array): number {
    return this.wallEnergy(
      x,
      this.walls.filter(({ strong }) => !strong),
    );
  }

  gradient(x: Float64Array, extra?: ExtraForces): Float64Array {
    const { space, integrals } = this;
    const out = new Float64Array(x.length);
    for (let element = 0; element < space.nodes.length; element++) {
      integrals.visit(element, this.points, x);
      const forces = this.density.gradient.weighted(integrals.variables, integrals.weights);
      extra?.(element, integrals, forces);
      integrals.addForces(forces, out);
    }
    const { block } = space;
    for (const wall of this.walls) {
      const [gap, nodes] = [this.gapAt(wall, x), space.nodes[wall.element]];
      for (let i = 0; i < block; i++) {
        let force = 0;
        for (let j = 0; j < block; j++) force += wall.stiffness[block * i + j] * gap[j];
        for (let a = 0; a < nodes.length; a++) if (nodes[a] >= 0) out[block * nodes[a] + i] += force * wall.shapes[a];
      }
    }
    return out;
  }

  /** The mass matrix of Q times `x`. */
  massTimes(x: Float64Array): Float64Array {
    const { space, integrals } = this;
    const [out, forces] = [new Float64Array(x.length), new Float64Array(integrals.variables.length)];
    for (let element = 0; element < space.nodes.length; element++) {
      integrals.visit(element, this.points, x);
      const { weights, variables } = integrals;
      forces.fill(0);
      for (let i = 0; i < this.section.components.length; i++) {
        for (let p = 0, at = 3 * i * weights.length; p < weights.length; p++)
          forces[at + p] = weights[p] * variables[at + p];
      }
      integrals.addForces(forces, out);
    }
    return out;
  }

  /** Puts the Hessian plus `shift` times the mass of Q in the space's solver. Gives its number of negative eigenvalues. */
  factorise(x: Float64Array, shift: number): number {
    const { space, integrals } = this;
    const { block } = space;
    const wallsBy = new Map<number, WallPoint[]>();
    for (const wall of this.walls) wallsBy.set(wall.element, [...(wallsBy.get(wall.element) ?? []), wall]);
    return space.solver.factorise((element) => {
      integrals.visit(element, this.points, x);
      const matrix = integrals.hessian(this.density, shift, this.section.components.length);
      for (const { shapes, stiffness } of wallsBy.get(element) ?? []) {
        for (let a = 0; a < shapes.length; a++) {
          for (let b = 0; b < shapes.length && shapes[a] !== 0; b++) {
            for (let i = 0; i < block; i++) {
              const row = (block * a + i) * block * shapes.length + block * b;
              for (let j = 0; j < block; j++) matrix[row + j] += shapes[a] * shapes[b] * stiffness[block * i + j];
            }
          }
        }
      }
      return matrix;
    });
  }

  private gapAt({ element, shapes, target }: WallPoint, x: Float64Array): number[] {
    const { block } = this.space;
    const nodes = this.space.nodes[element];
    return target.map((wanted, i) => {
      let value = 0;
      for (let a = 0; a < nodes.length; a++) if (nodes[a] >= 0) value += shapes[a] * x[block * nodes[a] + i];
      return value - wanted;
    });
  }

  private wallEnergy(x: Float64Array, walls: readonly WallPoint[]): number {
    const count = this.section.components.length;
    let total = 0;
    for (const wall of walls) {
      const gap = this.gapAt(wall, x);
      for (let i = 0; i < count; i++)
        for (let j = 0; j < count; j++) total += (gap[i] * wall.stiffness[this.space.block * i + j] * gap[j]) / 2;
    }
    return total;
  }
}

/** A section's free energy, before a space and a time are chosen. */
export class SectionEnergy {
  private readonly terms: DensityTerms;
  private readonly walls: Walls;
  private last?: { readonly key: string; readonly density: Density };

  constructor(
    readonly section: Section,
    assets: Assets,
  ) {
    this.terms = densityTerms(section);
    this.walls = new Walls(section, assets);
  }

  /** `bulkShare` multiplies the Landau expansion. */
  on(space: Space, points: Float64Array, time: number, bulkShare = 1): Functional {
    const { section, terms } = this;
    const { alignment, electricField, magneticField } = section.scenario.drive.waveforms;
    const key = [bulkShare, ...[alignment, electricField, magneticField].map((wave) => waveformAt(wave, time))].join();
    if (this.last?.key !== key) {
      this.last = {
        key,
        density: new Density(sum([times(bulkShare, terms.bulk), terms.elastic, terms.fieldAt(time)]), section.fields),
      };
    }
    return new Functional(section, space, points, this.last.density, this.walls.pointsIn(space, points, time));
  }

  /** A frame's energies, over the thickness of the box. */
  measure(space: Space, points: Float64Array, time: number, x: Float64Array): SeriesValues {
    const { section, terms } = this;
    const functional = this.on(space, points, time);
    const thickness = section.scenario.grid.spacing;
    const [bulkEnergy, elasticEnergy, fieldEnergy] = [terms.bulk, terms.elastic, terms.fieldAt(time)].map(
      (term) =>
        thickness * functional.elementEnergies(x, new Density(term, section.fields)).reduce((all, part) => all + part),
    );
    const surfaceEnergy = thickness * functional.surfaceEnergy(x);
    return {
      energy: bulkEnergy + elasticEnergy + fieldEnergy + surfaceEnergy,
      bulkEnergy,
      elasticEnergy,
      fieldEnergy,
      surfaceEnergy,
    };
  }
}
