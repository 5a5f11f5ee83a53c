import { InvalidArgumentError } from 'commander';
import { InputError } from '../../shared/core/errors';
import { formatNumber } from '../../shared/core/numbers';
import type { Axis } from '../../shared/core/vector';
import { type MicrographSettings, micrographSchema } from '../../shared/drawing/microscope/settings';
import { condenserOf, needOf, type SettingName } from '../../shared/physics/optics/settings';
import { jsonSchemaOf } from '../../shared/scenario/json-schema';
import { parseWith } from '../../shared/scenario/problems';
import { tidied } from '../../shared/scenario/tidy';
import { applySettings } from './options';
import { warn } from './terminal';

const SIDES = { least: 64, most: 4096 };

export function pictureSize(text: string): [number, number] {
  const sides = (/^(\d+)\s*[x×]\s*(\d+)$/i.exec(text.trim()) ?? []).slice(1).map(Number);
  if (sides.length === 2 && sides.every((side) => side >= SIDES.least && side <= SIDES.most))
    return [sides[0], sides[1]];
  throw new InvalidArgumentError(`Write it like 1280x720, with sides from ${SIDES.least} to ${SIDES.most}.`);
}

export function plane(text: string): { normal: Axis; layer?: number } {
  const [, axis, layer] = /^([xyz])(?:\s*=\s*(\d+))?$/.exec(text.trim().toLowerCase()) ?? [];
  if (axis) return { normal: 'xyz'.indexOf(axis) as Axis, layer: layer === undefined ? undefined : Number(layer) };
  throw new InvalidArgumentError('Give the axis normal to it, and perhaps the number of a layer: z, or y=12.');
}

/** `all`, `last`, one number, or FIRST:LAST with an optional :STEP, counting from 0 and including both ends. */
export function chosenFrames(text: string, count: number): number[] {
  const range = { all: ':', last: String(count - 1) }[text.toLowerCase()] ?? text;
  const [whole, from, to = from, step] = /^(\d*)(?::(\d*)(?::(\d+))?)?$/.exec(range) ?? [];
  const first = Number(from || 0);
  const last = Number(to || count - 1);
  const stride = Number(step ?? 1);
  if (count === 0) throw InputError.at('--run', 'This run has no frames yet. Run it, or choose another.');
  if (!whole || first > last || last >= count || stride < 1) {
    throw InputError.at(
      '--frames',
      `The frames are 0 to ${count - 1}. Give all, last, one of them, or FIRST:LAST:STEP.`,
    );
  }
  return Array.from({ length: Math.floor((last - first) / stride) + 1 }, (_, at) => first + at * stride);
}

/** Reads each `--microscope key=value`, and warns of those that have no effect. */
export function microscopeSettings(assignments: readonly string[]): MicrographSettings {
  const root = jsonSchemaOf({ schema: micrographSchema });
  const typed = tidied(root, applySettings({}, assignments, '--microscope'));
  const settings = parseWith(micrographSchema, root, typed);
  for (const name of Object.keys(typed)) {
    const need = name === 'thickness' ? undefined : needOf(name as SettingName, settings);
    const path = `--microscope ${name}`;
    if (need) warn({ path, message: `This has no effect without ${need}.` });
    else if (name === 'condenser' && settings.condenser > condenserOf(settings) + 1e-9) {
      warn({
        path,
        message: `This objective lets it open to ${formatNumber(condenserOf(settings))}. Raise the aperture too.`,
      });
    }
  }
  return settings;
}
