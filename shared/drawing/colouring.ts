import type { Quantity } from '../core/frame';
import type { DisplayUnit } from '../core/numbers';
import { asVector, sampler } from '../core/sampler';
import type { Vec3 } from '../core/vector';
import { axisColour, colourMap, directorColour, type Rgb, sampleColour } from './colour-maps';
import { type Drawable, fieldSampler } from './drawable';
import { fieldChoices, isOrientation, partsOf, resolveChoice, resolvePart } from './field-parts';
import { isHeadless } from './headless';
import { type Measure, measure, type Range } from './measure';
import { readableUnit } from './units';

/** How numbers become colours. An end that is null, like the map `auto`, follows the numbers. */
export interface ScaleChoice {
  readonly map: string;
  readonly reversed: boolean;
  readonly min: number | null;
  readonly max: number | null;
}

/** What a slice shows, and how. An empty part is the field's first. */
export interface ColourChoice extends ScaleChoice {
  readonly field: string;
  readonly part: string;
}

export interface BarLegend {
  readonly kind: 'bar';
  readonly label: string;
  readonly unit: string;
  readonly map: string;
  readonly reversed: boolean;
  readonly range: Range;
}

export interface WheelLegend {
  readonly kind: 'wheel';
  readonly label: string;
  readonly headless: boolean;
}

export type ColourLegend = BarLegend | WheelLegend;

/** A colour for any point of the fluid, given in cells, with the legend that explains it. */
export interface Colouring {
  readonly legend: ColourLegend;
  at(point: Vec3): Rgb | undefined;
}

/** Numbers have two signs, and take a diverging map, when the lesser side reaches this share of the greater. */
const TWO_SIDED_SHARE = 0.05;
/** A movie's colours are fixed from at most this many of its frames. */
const STEADYING_FRAMES = 16;

/** Order is drawn dark where it is whole, so that defects glow and glyphs stand out. */
export function defaultScale(field: string | undefined): ScaleChoice {
  return field === 'order'
    ? { map: 'inferno', reversed: true, min: 0, max: null }
    : { map: 'auto', reversed: false, min: null, max: null };
}

export const defaultColour = (field: string): ColourChoice => ({ field, part: '', ...defaultScale(field) });

export function barLegend({ label, unit, range }: Omit<Measure, 'values'>, scale: Partial<ScaleChoice>): BarLegend {
  const [low, high] = range;
  const reach = Math.max(-low, high);
  const twoSided = Math.min(-low, high) > TWO_SIDED_SHARE * reach;
  const suited = twoSided ? 'coolwarm' : 'viridis';
  const map = colourMap(scale.map && scale.map !== 'auto' ? scale.map : suited);
  const centred = twoSided && map.kind === 'diverging';
  const shown: Range = [scale.min ?? (centred ? -reach : low), scale.max ?? (centred ? reach : high)];
  return { kind: 'bar', label, unit, map: map.id, reversed: scale.reversed ?? false, range: shown };
}

/** The unit in which a legend's numbers are written. */
export const legendUnit = ({ unit, range }: Pick<BarLegend, 'unit' | 'range'>): DisplayUnit =>
  readableUnit(unit, Math.max(...range.map(Math.abs)));

/** The colour of each number. A range of no width has the colour of its low end. */
export function colourScale({ map, reversed, range: [low, high] }: BarLegend): (value: number) => Rgb {
  const colours = colourMap(map);
  return (value) => {
    const share = (value - low) / (high - low || 1);
    return sampleColour(colours, reversed ? 1 - share : share);
  };
}

export function scaleColouring({ frame, solids }: Drawable, measured: Measure, scale: Partial<ScaleChoice>): Colouring {
  const legend = barLegend(measured, scale);
  const colourOf = colourScale(legend);
  const sample = sampler(frame.grid, { components: 1, data: measured.values }, { skip: solids?.owner });
  return {
    legend,
    at(point) {
      const value = sample(point)[0];
      return Number.isNaN(value) ? undefined : colourOf(value);
    },
  };
}

export function orientationColouring(drawable: Drawable, quantity: Quantity, wantHeadless: boolean): Colouring {
  const headless = wantHeadless || isHeadless(drawable.frame, quantity.name);
  const colourOf = headless ? axisColour : directorColour;
  const sample = fieldSampler(drawable, quantity.name);
  return {
    legend: { kind: 'wheel', label: quantity.label, headless },
    at(point) {
      const n = asVector(sample(point));
      return Number.isNaN(n[0]) ? undefined : colourOf(n);
    },
  };
}

/** Colours one part of a field. An empty part, or one that the field lacks, means its first. */
export function fieldColouring(drawable: Drawable, quantity: Quantity, choice: ColourChoice): Colouring {
  const part = resolvePart(partsOf(quantity, drawable.frame.fields[quantity.name]), choice.part);
  if (isOrientation(part)) return orientationColouring(drawable, quantity, part === 'axis');
  return scaleColouring(drawable, measure(drawable, quantity, part), choice);
}

/** Colours the chosen field, or the frame's first if it lacks that one. */
export function chosenColouring(drawable: Drawable, choice: ColourChoice): Colouring | undefined {
  const found = resolveChoice(fieldChoices(drawable), choice);
  return found && fieldColouring(drawable, found.quantity, choice);
}

/**
 * The choice under which a colour means the same in all of a movie's `count` frames, judged from a sample of them
 * that includes both ends. `legendOf` gives a frame's own legend under `choice`.
 */
export async function steadyColour(
  choice: ColourChoice,
  count: number,
  legendOf: (index: number) => Promise<ColourLegend | undefined>,
): Promise<ColourChoice> {
  if (count < 2) return choice;
  const samples = Math.min(count, STEADYING_FRAMES);
  const legends: (ColourLegend | undefined)[] = [];
  for (let sample = 0; sample < samples; sample++) {
    legends.push(await legendOf(Math.round((sample * (count - 1)) / (samples - 1))));
  }
  if (legends.some((legend) => legend?.kind === 'wheel' && legend.headless)) return { ...choice, part: 'axis' };
  const bars = legends.filter((legend) => legend?.kind === 'bar');
  if (bars.length === 0) return choice;
  const ends = bars.flatMap((bar) => bar.range);
  const { map, range } = barLegend({ ...bars[0], range: [Math.min(...ends), Math.max(...ends)] }, choice);
  return { ...choice, map, min: range[0], max: range[1] };
}
