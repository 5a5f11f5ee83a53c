import type { Material } from '../../scenario/material';
import { materialLibrary } from '../../scenario/materials/library';

export type OpticalMaterial = Readonly<
  Pick<
    Material,
    | 'ordinaryIndex'
    | 'extraordinaryIndex'
    | 'ordinaryCauchyB'
    | 'ordinaryCauchyC'
    | 'extraordinaryCauchyB'
    | 'extraordinaryCauchyC'
  >
>;

export interface Indices {
  readonly ordinary: number;
  readonly extraordinary: number;
}

/** The wavelength at which a material states its indices. */
const SODIUM_LINE = 589e-9;

const FIVE_CB = materialLibrary.find(({ id }) => id === '5cb')?.material;

const hasIndices = (material: OpticalMaterial): boolean =>
  material.ordinaryIndex !== undefined && material.extraordinaryIndex !== undefined;

/** The material's indices by Cauchy's law, n = A + B/λ² + C/λ⁴. One that lacks either gets both of 5CB's at 589 nm. */
export function indicesAt(material: OpticalMaterial, wavelength = SODIUM_LINE): Indices {
  const { ordinaryIndex, extraordinaryIndex } = material;
  if (ordinaryIndex === undefined || extraordinaryIndex === undefined) {
    return { ordinary: Number(FIVE_CB?.ordinaryIndex), extraordinary: Number(FIVE_CB?.extraordinaryIndex) };
  }
  const shift = (b = 0, c = 0): number =>
    b * (wavelength ** -2 - SODIUM_LINE ** -2) + c * (wavelength ** -4 - SODIUM_LINE ** -4);
  return {
    ordinary: Math.max(1, ordinaryIndex + shift(material.ordinaryCauchyB, material.ordinaryCauchyC)),
    extraordinary: Math.max(
      1,
      extraordinaryIndex + shift(material.extraordinaryCauchyB, material.extraordinaryCauchyC),
    ),
  };
}

export const birefringenceOf = ({ ordinary, extraordinary }: Indices): number => extraordinary - ordinary;

/** The index of the same material if it were disordered, in which light is taken to diffract. */
export const meanIndexOf = ({ ordinary, extraordinary }: Indices): number => (2 * ordinary + extraordinary) / 3;

/** The size of d(kΔn)/dk in green light, which sets how fast the phase of a cell changes along the spectrum. */
export function groupBirefringenceOf(material: OpticalMaterial): number {
  const [blue, red] = [500e-9, 600e-9];
  const phase = (wavelength: number): number => birefringenceOf(indicesAt(material, wavelength)) / wavelength;
  return Math.abs((phase(blue) - phase(red)) / (1 / blue - 1 / red));
}

/** For the view to show when the material's own indices are not used. */
export function indexNote(material: OpticalMaterial): string | undefined {
  if (hasIndices(material)) return undefined;
  const { ordinary, extraordinary } = indicesAt(material);
  const one = material.ordinaryIndex ?? material.extraordinaryIndex;
  const lacking = one ? 'only one refractive index' : 'no refractive indices';
  return `The material has ${lacking}, so 5CB's are used: ${ordinary} and ${extraordinary}.`;
}
