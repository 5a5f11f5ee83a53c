import type { Field, Frame, Quantity } from '../../shared/core/frame';
import { cellCount } from '../../shared/core/grid';
import { asVector, type Sampler, sampler } from '../../shared/core/sampler';
import type { Vec3 } from '../../shared/core/vector';
import { axisColour, colourMap, directorColour, type Rgb, sampleColour } from '../../shared/drawing/colour-maps';
import { unitIn } from '../format';
import type { FieldChoice, Legend, Range, Subject } from './scene';
import type { Layers } from './settings';

const COMPONENTS = ['x', 'y', 'z'].map((name) => ({ value: name, label: `${name} component` }));
const UNIFORM = 1e-5;
const MAGNITUDE = { value: 'magnitude', label: 'Magnitude' };

export const isOrientation = (part: string): boolean => part === 'orientation' || part === 'axis';

function partsOf({ kind }: Quantity, { components }: Field): FieldChoice['parts'] {
  if (components === 1) return [{ value: '0', label: 'Value' }];
  if (kind === 'vector' && components === 3) return [MAGNITUDE, ...COMPONENTS];
  if (kind !== 'director') {
    return [
      MAGNITUDE,
      ...Array.from({ length: components }, (_, at) => ({ value: `${at}`, label: `Entry ${at + 1}` })),
    ];
  }
  return [
    { value: 'orientation', label: 'Orientation' },
    { value: 'axis', label: 'Orientation, n ≡ −n' },
    ...COMPONENTS,
    { value: 'tilt', label: 'Tilt from z' },
  ];
}

export function fieldChoices({ frame, quantities }: Subject): FieldChoice[] {
  return quantities
    .filter(({ kind, name }) => kind !== 'series' && name !== 'solid' && Object.hasOwn(frame.fields, name))
    .map((quantity) => ({ quantity, parts: partsOf(quantity, frame.fields[quantity.name]) }));
}

/** The wanted field and part, or the first of each that exists. */
export function resolveChoice(
  choices: readonly FieldChoice[],
  wanted: { readonly field: string; readonly part: string },
  numbersOnly = false,
): (FieldChoice & { readonly part: string }) | undefined {
  const choice = choices.find(({ quantity }) => quantity.name === wanted.field) ?? choices.at(0);
  if (!choice) return undefined;
  const parts = choice.parts.filter(({ value }) => !(numbersOnly && isOrientation(value)));
  return { ...choice, parts, part: (parts.find(({ value }) => value === wanted.part) ?? parts[0]).value };
}

/** One number drawn from the components that start at `at`. */
type Reducer = (data: ArrayLike<number>, at: number) => number;

function reducer(part: string, components: number): Reducer {
  if (part === 'tilt') return (data, at) => Math.acos(Math.min(1, Math.abs(data[at + 2])));
  if (part === 'magnitude') {
    return (data, at) => {
      let sum = 0;
      for (let entry = 0; entry < components; entry++) sum += data[at + entry] ** 2;
      return Math.sqrt(sum);
    };
  }
  const offset = /\d/.test(part) ? Number(part) : 'xyz'.indexOf(part);
  return (data, at) => data[at + offset];
}

export interface Measure {
  readonly label: string;
  readonly unit: string;
  /** Per cell; NaN in solids. */
  readonly values: Float32Array;
  readonly range: Range;
}

export function measure({ frame, solids, reduced }: Subject, quantity: Quantity, part: string): Measure {
  const { components, data } = frame.fields[quantity.name];
  const unsigned = quantity.kind === 'director' && !hasSmoothSign(frame, quantity.name) && part !== 'tilt';
  const reduce = reducer(part, components);
  const values = new Float32Array(cellCount(frame.grid));
  let [min, max] = [Infinity, -Infinity];
  for (let cell = 0; cell < values.length; cell++) {
    const value = solids?.owner[cell] ? Number.NaN : reduce(data, components * cell);
    values[cell] = unsigned ? Math.abs(value) : value;
    if (values[cell] < min) min = values[cell];
    if (values[cell] > max) max = values[cell];
  }
  const name = components === 1 || part === 'magnitude' ? quantity.label : `${quantity.label}, ${part}`;
  const label = unsigned ? `|${name}|` : name;
  if (part === 'tilt') return { label, unit: 'rad', values, range: [0, Math.PI / 2] };
  // What is uniform but for rounding is shown against zero, not as a picture of the rounding.
  const uniform = !(max - min > UNIFORM * Math.max(-min, max));
  const found: Range = min > max ? [0, 0] : uniform ? [Math.min(0, min), Math.max(0, max)] : [min, max];
  const range: Range = quantity.kind === 'director' ? [unsigned ? 0 : -1, 1] : found;
  return { label, unit: unitIn(reduced, quantity.unit), values, range };
}

const smoothness = new WeakMap<Field, boolean>();

/**
 * Whether neighbouring directors agree in sign, as they do when a model evolves a vector. Where they do not, as with
 * an eigenvector, only what is the same for n and −n is shown.
 */
export function hasSmoothSign({ grid, fields }: Frame, name: string): boolean {
  if ('q' in fields) return false;
  const field = fields[name];
  const known = smoothness.get(field);
  if (known !== undefined) return known;
  const { data } = field;
  const [nx, ny] = grid.cells;
  let flips = 0;
  for (const [stride, period] of [
    [3, 3 * nx],
    [3 * nx, 3 * nx * ny],
    [3 * nx * ny, data.length],
  ]) {
    for (let start = 0; start < data.length; start += period) {
      for (let a = start, b = start + stride; b < start + period; a += 3, b += 3) {
        if (data[a] * data[b] + data[a + 1] * data[b + 1] + data[a + 2] * data[b + 2] < -0.95) flips++;
      }
    }
  }
  const smooth = flips <= data.length / 3000;
  smoothness.set(field, smooth);
  return smooth;
}

/** A colour for any point of the fluid, with the legend that explains it. */
export interface Colouring {
  readonly legend: Legend;
  at(point: Vec3): Rgb | undefined;
}

export function fieldSampler({ frame, solids, quantities }: Subject, name: string): Sampler {
  const director = quantities.some((quantity) => quantity.name === name && quantity.kind === 'director');
  return sampler(frame.grid, frame.fields[name], { skip: solids?.owner, director });
}

export function orientationColouring(subject: Subject, quantity: Quantity, wantHeadless: boolean): Colouring {
  const headless = wantHeadless || !hasSmoothSign(subject.frame, quantity.name);
  const sample = fieldSampler(subject, quantity.name);
  return {
    legend: { kind: 'wheel', label: quantity.label, headless },
    at(point) {
      const n = asVector(sample(point));
      return Number.isNaN(n[0]) ? undefined : headless ? axisColour(n) : directorColour(n);
    },
  };
}

export function scaleColouring(subject: Subject, measured: Measure, scale: Partial<Layers['colour']>): Colouring {
  const { label, unit, values } = measured;
  const [low, high] = measured.range;
  const reach = Math.max(-low, high);
  const twoSided = Math.min(-low, high) > 0.05 * reach;
  const map = colourMap(scale.map && scale.map !== 'auto' ? scale.map : twoSided ? 'coolwarm' : 'viridis');
  const centred = twoSided && map.kind === 'diverging';
  const range: Range = [scale.min ?? (centred ? -reach : low), scale.max ?? (centred ? reach : high)];
  const { reversed = false } = scale;
  const sample = sampler(subject.frame.grid, { components: 1, data: values }, { skip: subject.solids?.owner });
  return {
    legend: { kind: 'bar', label, unit, map: map.id, reversed, range },
    at(point) {
      const [value] = sample(point);
      const share = (value - range[0]) / (range[1] - range[0] || 1);
      return Number.isNaN(value) ? undefined : sampleColour(map, reversed ? 1 - share : share);
    },
  };
}

export function chosenColouring(subject: Subject, colour: Layers['colour']): Colouring | undefined {
  const choice = resolveChoice(fieldChoices(subject), colour);
  if (!choice) return undefined;
  const { quantity, part } = choice;
  if (isOrientation(part)) return orientationColouring(subject, quantity, part === 'axis');
  return scaleColouring(subject, measure(subject, quantity, part), colour);
}
