import { z } from 'zod';
import { forgottenUnit, parseQuantity, unitFactor } from './units';

/**
 * What a parameter says about itself. It reaches the panels and the reference through the JSON Schema, as `title`,
 * `description`, `x-advanced`, `x-widget`, `x-unit` and `x-range`.
 */
export interface Description {
  readonly label: string;
  readonly help: string;
  /** Rarely needed, so the panels fold it away. */
  readonly advanced?: boolean;
}

/** Bounds in SI. `above` excludes its value. */
export interface Range {
  readonly min?: number;
  readonly above?: number;
  readonly max?: number;
}

export function described<Schema extends z.ZodType>(schema: Schema, about: Description, widget?: string): Schema {
  return schema.meta({
    ...schema.meta(),
    title: about.label,
    description: about.help,
    ...(about.advanced && { 'x-advanced': true }),
    ...(widget && { 'x-widget': widget }),
  });
}

function rangeProblem(value: number, unit: string, { min, above, max }: Range): string | undefined {
  const show = (si: number): string => `${Number((si / unitFactor(unit)).toPrecision(6))} ${unit}`.trim();
  if (!Number.isFinite(value)) return 'This is too large to be a number. Use a smaller value.';
  if (above !== undefined && value <= above) return `${show(value)} is too small. Use more than ${show(above)}.`;
  if (min !== undefined && value < min) return `${show(value)} is too small. Use at least ${show(min)}.`;
  if (max !== undefined && value > max) return `${show(value)} is too large. Use at most ${show(max)}.`;
  return undefined;
}

/** An SI number or a string with a unit, read as an SI number. `unit` is the one people think in, or '' for none. */
export function measure(unit: string, range: Range = {}): z.ZodType<number, number | string> {
  return z
    .union([z.number(), z.string()])
    .transform((input, context) => {
      const parsed = typeof input === 'number' ? { value: input } : parseQuantity(input, unit);
      const message = 'problem' in parsed ? parsed.problem : rangeProblem(parsed.value, unit, range);
      if (message === undefined && 'value' in parsed) return parsed.value;
      if (typeof input === 'number' && unit !== '') {
        const plain = rangeProblem(input, '', range);
        const meant = !rangeProblem(input * unitFactor(unit), unit, range);
        const inSi = meant ? `${plain?.split('. ')[0]}. ${forgottenUnit(input, unit)}` : message;
        context.addIssue({ code: 'custom', message: inSi, params: unit === 'deg' ? {} : { reduced: plain } });
        return z.NEVER;
      }
      const mega = 'value' in parsed && /[\d\s]M[A-Za-z]/.test(String(input));
      context.addIssue({ code: 'custom', message: mega ? `${message} M is mega; milli is m.` : message });
      return z.NEVER;
    })
    .meta({ 'x-unit': unit, 'x-range': range });
}

export function quantity(unit: string, about: Description & Range): z.ZodType<number, number | string> {
  const { min, above, max } = about;
  return described(measure(unit, { min, above, max }), about);
}

export function triple<Schema extends z.ZodType>(component: Schema): z.ZodTuple<[Schema, Schema, Schema], null> {
  return z.tuple([component, component, component]);
}

export function vector(unit: string, about: Description & Range) {
  const { min, above, max } = about;
  return described(triple(measure(unit, { min, above, max })), about);
}

/** Three numbers of any length, read as a unit vector. */
export function direction(about: Description) {
  const schema = triple(z.number())
    .refine((v) => Math.hypot(...v) > 0, 'A direction cannot be zero. Give one such as [0, 0, 1].')
    .transform((v): [number, number, number] => {
      const size = Math.hypot(...v);
      return [v[0] / size, v[1] / size, v[2] / size];
    });
  return described(schema, about, 'direction');
}

export function count(about: Description & { readonly min: number; readonly max: number }) {
  return described(z.int().min(about.min).max(about.max), about);
}

/** The name of a file beside the scenario or inside the project. Its key must be `file`, which is how it is found. */
export function file(about: Description) {
  return described(z.string().min(1).max(1024), about, 'file');
}

/** One variant of a union told apart by `kind`. */
export function variant<const Kind extends string, Shape extends z.ZodRawShape>(
  kind: Kind,
  about: Description,
  shape: Shape,
) {
  return described(z.strictObject({ kind: z.literal(kind), ...shape }), about);
}
