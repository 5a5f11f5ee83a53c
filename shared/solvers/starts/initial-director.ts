import type { Assets } from '../../core/assets';
import { boxCentre, boxSize, nearestImage } from '../../core/box';
import { InputError } from '../../core/errors';
import { cellCentre, cellCount, cellIndex, type Grid } from '../../core/grid';
import { AXES, dot, normalise, scale, subtract, TIE_BREAKER, type Vec3, vec3, vectorAt } from '../../core/vector';
import { arrayCoordinates } from '../../physics/geometry/placement';
import { buildParts } from '../../physics/geometry/solids';
import type { Boundaries } from '../../scenario/boundaries';
import type { DirectorFormulas } from '../../scenario/director';
import type { FieldImport } from '../../scenario/field-import';
import { hasFile } from '../../scenario/field-import';
import type { Geometry } from '../../scenario/geometry';
import { hasReducedUnits } from '../../scenario/reduced';
import type { Texture } from '../../scenario/textures';
import { addNoise, fillFormulas, fillHelix, fillTwisted, store } from './backgrounds';
import { fillFromAnchoring } from './from-anchoring';
import { fillFromFile } from './from-file';
import { type Footprint, scatterCentres } from './scatter';
import {
  carriedTo,
  finger,
  heliknoton,
  hopfion,
  mirrored,
  type SolitonField,
  skyrmion,
  toron,
  turnedAboutZ,
} from './solitons';

/** The part of a scenario that fixes the starting director. */
export interface StartingScenario {
  readonly initial: {
    readonly followAnchoring?: boolean;
    readonly director: DirectorFormulas;
    readonly file?: string;
    readonly import?: FieldImport;
    readonly textures: readonly Texture[];
  };
  readonly material: { readonly pitch?: number };
  /** Scattered solitons keep clear of its solids. */
  readonly geometry?: Geometry;
  readonly boundaries?: Boundaries;
}

type Soliton = Exclude<Texture, { kind: 'twisted' | 'helix' | 'random' }>;

/** How a soliton changes the director about its centre. */
interface Stamp {
  readonly reach: Vec3;
  readonly apply: (offset: Vec3, background: Vec3) => Vec3 | undefined;
}

function requirePitch(pitch: number | undefined, path: string): number {
  if (pitch !== undefined) return pitch;
  throw InputError.at(path, 'This needs a pitch, and the material is achiral. Give this value, or set material.pitch.');
}

/** `pole` is −1 where the background is written as −z, which is the same state as +z. */
function stampOf(soliton: Soliton, grid: Grid, pitch: number | undefined, pole: number, path: string): Stamp {
  const hand = Math.sign(pitch ?? 1);
  const height = ('height' in soliton ? soliton.height : undefined) ?? boxSize(grid)[2];
  const overBackground = (reach: Vec3, rightHanded: SolitonField, angle = 0): Stamp => {
    const field = turnedAboutZ(hand > 0 ? rightHanded : mirrored(rightHanded), angle);
    const apply: Stamp['apply'] = ([x, y, z], background) => {
      const n = field(x, y, z);
      return n && scale(carriedTo(scale(background, pole), n), pole);
    };
    return { reach, apply };
  };
  switch (soliton.kind) {
    case 'skyrmion':
      return overBackground([2 * soliton.radius, 2 * soliton.radius, Infinity], skyrmion(soliton.radius));
    case 'toron':
      return overBackground([2 * soliton.radius, 2 * soliton.radius, height / 2], toron(soliton.radius, height));
    case 'hopfion':
      return overBackground([2 * soliton.radius, 2 * soliton.radius, height / 2], hopfion(soliton.radius, height));
    case 'finger': {
      const width = soliton.width ?? Math.abs(requirePitch(pitch, `${path}.width`));
      return overBackground([Infinity, Infinity, height / 2], finger(width, height), soliton.angle);
    }
    case 'heliknoton': {
      const radius = soliton.radius ?? Math.abs(requirePitch(pitch, `${path}.radius`));
      return { reach: [radius, radius, radius], apply: (offset, helix) => heliknoton(radius, hand, offset, helix) };
    }
  }
}

function applyStamp(director: Float64Array, grid: Grid, centre: Vec3, { reach, apply }: Stamp): void {
  const [xs, ys, zs] = AXES.map((axis) =>
    Array.from({ length: grid.cells[axis] }, (_, index) => ({
      index,
      offset: nearestImage(grid, subtract(cellCentre(grid, index, index, index), centre))[axis],
    })).filter(({ offset }) => Math.abs(offset) < reach[axis]),
  );
  for (const z of zs) {
    for (const y of ys) {
      for (const x of xs) {
        const cell = cellIndex(grid, x.index, y.index, z.index);
        const n = apply([x.offset, y.offset, z.offset], vectorAt(director, cell));
        if (n) store(director, cell, normalise(n));
      }
    }
  }
}

function poleOf(director: Float64Array): number {
  let sum = 0;
  for (let at = 2; at < director.length; at += 3) sum += director[at];
  return sum / (director.length / 3) < -0.1 ? -1 : 1;
}

/** +1 or −1, by a rule under which the reversed field has the other. */
export function overallSign(director: ArrayLike<number>): number {
  const sum = [0, 0, 0];
  for (let at = 0; at < director.length; at++) sum[at % 3] += director[at];
  const mean = vec3((axis) => (3 * sum[axis]) / director.length);
  if (Math.abs(mean[2]) > 0.1) return Math.sign(mean[2]);
  if (Math.abs(dot(mean, TIE_BREAKER)) > 1e-6) return Math.sign(dot(mean, TIE_BREAKER));
  for (let cell = 0; cell < director.length / 3; cell++) {
    const along = dot(vectorAt(director, cell), TIE_BREAKER);
    if (along !== 0) return Math.sign(along);
  }
  return 1;
}

/** The starting director before any relaxation: unit vectors in every cell, solid ones included, interleaved. */
export function initialDirector(scenario: StartingScenario, grid: Grid, assets: Assets): Float64Array {
  const director = new Float64Array(3 * cellCount(grid));
  if (scenario.initial.followAnchoring) fillFromAnchoring(director, grid, scenario, assets);
  else fillFormulas(director, grid, scenario.initial.director, 'initial.director', hasReducedUnits(scenario));
  if (hasFile(scenario.initial)) fillFromFile(director, grid, scenario.initial, assets);
  // Textures are laid over a background of one sign, so that n and −n give the same state.
  const sign = overallSign(director);
  const applySign = (): void => {
    for (let at = 0; sign < 0 && at < director.length; at++) director[at] = 0 - director[at];
  };
  applySign();
  const taken: Footprint[] = [];
  let pole: number | undefined;
  let helixPitch: number | undefined;

  const centresOf = (soliton: Soliton, reach: number, path: string): Vec3[] => {
    const centre = soliton.center ?? boxCentre(grid);
    if (soliton.kind === 'finger' || !soliton.scatter) {
      const [xs, ys, zs] = arrayCoordinates(grid, centre, soliton.array);
      return zs.flatMap((z) => ys.flatMap((y) => xs.map((x): Vec3 => [x, y, z])));
    }
    if (soliton.array) throw InputError.at(path, 'It has both an array and a scatter. Remove one of them.');
    const { count, seed, separation = 2 * reach } = soliton.scatter;
    const solids = scenario.geometry ? buildParts(scenario.geometry, grid, assets).parts : [];
    return scatterCentres(
      { count, seed, radius: separation / 2, z: centre[2] },
      { grid, taken, solids },
      `${path}.scatter`,
    );
  };

  for (const [index, texture] of scenario.initial.textures.entries()) {
    const path = `initial.textures[${index}]`;
    if (texture.kind === 'random') {
      addNoise(director, texture.seed, texture.amplitude);
    } else if (texture.kind === 'twisted') {
      fillTwisted(director, grid, texture.azimuth, texture.twist, texture.tilt);
      helixPitch = texture.twist === 0 ? undefined : (2 * Math.PI * boxSize(grid)[2]) / texture.twist;
      pole = undefined;
    } else if (texture.kind === 'helix') {
      helixPitch = texture.pitch ?? requirePitch(scenario.material.pitch, `${path}.pitch`);
      fillHelix(director, grid, texture.axis, helixPitch, texture.phase);
      pole = undefined;
    } else {
      if (texture.kind === 'heliknoton' && helixPitch === undefined) {
        helixPitch = scenario.material.pitch;
        if (!helixPitch)
          throw InputError.at(path, 'A heliknoton needs a helix. Set material.pitch, or put a helix before it.');
        fillHelix(director, grid, [0, 0, 1], helixPitch, 0);
      }
      pole ??= poleOf(director);
      const stamp = stampOf(
        texture,
        grid,
        texture.kind === 'heliknoton' ? helixPitch : scenario.material.pitch,
        pole,
        path,
      );
      for (const centre of centresOf(texture, stamp.reach[0], path)) {
        applyStamp(director, grid, centre, stamp);
        if (texture.kind !== 'finger') taken.push({ centre, radius: stamp.reach[0] });
      }
    }
  }
  applySign();
  return director;
}
