import { AXIS_NAMES, type Axis, type Vec3, vec3 } from '../../../core/vector';
import { facesOf, gridOf } from '../../../scenario/boundaries';
import type { Scene } from '../scene';
import type { QTensorScenario } from '../schema';
import { type Anchor, anchorsOf } from './anchors';
import { buildCloud, type Cloud } from './cloud';
import { Density } from './density';
import { layoutOf } from './layout';
import { Pace } from './pace';
import { Potential } from './potential';
import type { ParticleScheme } from './scheme';
import { buildStencils, derivative, type Stencils, tensorDerivatives } from './stencils';

/** All that stays the same through a run. */
export interface Setting {
  readonly scenario: QTensorScenario;
  readonly scene: Scene;
  readonly pace: Pace;
  readonly cloud: Cloud;
  readonly stencils: Stencils;
  readonly anchors: readonly (readonly Anchor[])[];
  readonly density: Density;
  readonly potential?: Potential;
}

/** What changes. A step makes new arrays, so a failed one spoils nothing. */
export interface State {
  readonly q: Float64Array;
  /** For a voltage of 1, on the solids' particles too. Empty without electrodes. */
  readonly potential: Float64Array;
  /** Empty without flow. */
  readonly velocity: Float64Array;
}

export function cloudOf(scenario: QTensorScenario, scheme: ParticleScheme, scene: Scene): Cloud {
  const layout = layoutOf(gridOf(scenario), scheme, scenario.units === 'reduced');
  return buildCloud(layout, facesOf(scenario.boundaries), scene.solids?.parts ?? [], scheme);
}

export function settingOf(scenario: QTensorScenario, scheme: ParticleScheme, scene: Scene): Setting {
  const pace = new Pace(scenario, scheme);
  const cloud = cloudOf(scenario, scheme, scene);
  const stencils = buildStencils(cloud, 1);
  const { voltage } = scenario.drive;
  return {
    scenario,
    scene,
    pace,
    cloud,
    stencils,
    anchors: anchorsOf(cloud, pace.energy, scene.assets),
    density: new Density(pace.energy, cloud.axes),
    potential: voltage && new Potential(cloud, stencils, AXIS_NAMES.indexOf(voltage.across) as Axis),
  };
}

/** Readies the setting's density for one particle. */
export function visit({ density, stencils }: Setting, q: Float64Array, index: number): void {
  for (let a = 0; a < 5; a++) density.q[a] = q[5 * index + a];
  tensorDerivatives(stencils, index, q, density.derivatives);
  density.prepare();
}

/** The electrodes' field in the liquid crystal. */
export const fieldAt = ({ stencils }: Setting, potential: Float64Array, voltage: number, index: number): Vec3 =>
  vec3((axis) => (voltage === 0 ? 0 : -voltage * derivative(stencils, axis, index, potential)));
