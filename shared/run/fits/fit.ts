import { z } from 'zod';
import { InputError } from '../../core/errors';
import type { Json } from '../../core/frame';
import { formatNumber } from '../../core/numbers';
import type { KnownBlocks } from '../../drawing/drawable';
import { type MicrographSettings, micrographSchema } from '../../drawing/microscope/settings';
import { indexNote } from '../../physics/optics/indices';
import { usesWaves } from '../../physics/optics/settings';
import { type BaseScenario, MAX_FRAMES } from '../../scenario/base';
import { isRecord, meaningOf, type ScenarioDocument, withValue } from '../../scenario/document';
import { hasReducedUnits } from '../../scenario/reduced';
import { parseScenario, tidyDocument } from '../parse';
import { frameInterval } from '../schedule';
import { type Measurements, measurementsSchema } from './measurements';
import { type FitOutput, outputNamed, TRANSMISSION } from './outputs';
import { type FitParameter, parameterOf } from './parameters';

export const MOST_FIT_PARAMETERS = 4;

/** All that a fit depends on. It is plain JSON. */
export const fitDefinitionSchema = z.object({
  scenario: z.custom<ScenarioDocument>(isRecord),
  /** Without a start, a value starts from the scenario's. */
  adjust: z.array(z.object({ key: z.string(), start: z.custom<Json>().optional() })),
  output: z.string(),
  /** How the light through the cell is seen. */
  microscope: micrographSchema.optional(),
  measurements: measurementsSchema,
  /** Whether the measurements may be any multiple of the output, and whether they may have a constant added. */
  freeScale: z.boolean(),
  freeOffset: z.boolean(),
  /** Whether one more run, on a finer grid, adds the grid's error to the intervals. */
  gridCheck: z.boolean(),
});
export type FitDefinition = z.output<typeof fitDefinitionSchema>;

/** A fit that has been checked. Plain data. */
export interface Fit extends Pick<FitDefinition, 'freeScale' | 'freeOffset' | 'gridCheck'> {
  readonly title: string;
  /** The scenario at the start of the search, with frames that cover the measurements. */
  readonly document: ScenarioDocument;
  readonly reduced: boolean;
  readonly parameters: readonly FitParameter[];
  readonly output: FitOutput;
  readonly microscope: MicrographSettings;
  readonly measurements: Measurements;
  /** Rows less all that is adjusted. */
  readonly degreesOfFreedom: number;
}

/** The frames follow the measurements' own spacing within these counts, unless the scenario's are closer. */
const FRAMES = { fewest: 50, most: 400 };

/** Frames up to the last measurement. Those of the scenario are among them, so its changes act when they would. */
function scheduleFor({ run }: BaseScenario, times: readonly number[]): BaseScenario['run'] {
  const end = times[times.length - 1];
  const gaps = times
    .slice(1)
    .map((time, row) => time - times[row])
    .sort((a, b) => a - b);
  const wanted = Math.min(end / FRAMES.fewest, Math.max(end / FRAMES.most, gaps[gaps.length >> 1]));
  const own = frameInterval(run) || wanted;
  const interval = own / Math.ceil(own / wanted - 1e-6);
  const frames = Math.ceil(end / interval - 1e-6);
  if (frames <= MAX_FRAMES) return { duration: Number((frames * interval).toPrecision(14)), frames };
  const excess = `${formatNumber(end / run.duration)} times as long as the scenario's run`;
  throw InputError.at('measurements', `They last ${excess}. Check the unit of their times, or lengthen the run.`);
}

/** Throws an InputError if the fit cannot be made. */
export function planFit(definition: FitDefinition): Fit {
  const { adjust, measurements, freeScale, freeOffset, microscope = micrographSchema.parse({}) } = definition;
  if (adjust.length === 0 || adjust.length > MOST_FIT_PARAMETERS) {
    throw InputError.at(
      'adjust',
      `A fit adjusts 1 to ${MOST_FIT_PARAMETERS} values, not ${adjust.length}. Name one such as material.k11.`,
    );
  }
  let document = tidyDocument(definition.scenario);
  const parameters: FitParameter[] = [];
  for (const { key, start } of adjust) {
    const found = parameterOf(document, key, start);
    if (parameters.some((other) => other.key === found.parameter.key)) {
      throw InputError.at(found.parameter.key, 'This is adjusted twice. Name it once.');
    }
    parameters.push(found.parameter);
    document = found.document;
  }
  const scenario = parseScenario(document);
  const output = outputNamed(scenario, definition.output);
  if (output.name === TRANSMISSION.name && (microscope.mode !== 'polarisers' || usesWaves(microscope))) {
    throw InputError.at(
      'microscope',
      'A fit sees the light by straight rays between two polarisers. Leave out mode and optics.',
    );
  }
  const { times } = measurements;
  const unknowns = parameters.length + Number(freeScale) + Number(freeOffset);
  if (times.length < unknowns + 2 || !(times[times.length - 1] > 0)) {
    const need = `at least ${unknowns + 2} rows, and one after t = 0`;
    throw InputError.at(
      'measurements',
      `This fit needs ${need}, and there are ${times.length}. Measure more, or adjust less.`,
    );
  }
  return {
    ...{ parameters, output, microscope, measurements, freeScale, freeOffset },
    gridCheck: definition.gridCheck,
    title: scenario.name,
    document: withValue(document, 'run', scheduleFor(scenario, times)),
    reduced: hasReducedUnits(scenario),
    degreesOfFreedom: times.length - unknowns,
  };
}

/** What the fit has had to assume about the light. */
export function assumptionsOf({ output, document }: Fit): string[] {
  const { material = {} }: KnownBlocks = parseScenario(document);
  const note = output.name === TRANSMISSION.name && indexNote(material);
  return note ? [note] : [];
}

/** Text that is the same for two fits only if the progress of one holds for the other. */
export function identityOfFit({
  document,
  parameters,
  output,
  microscope,
  measurements,
  freeScale,
  freeOffset,
  gridCheck,
}: Fit): string {
  const keys = parameters.map(({ key }) => key);
  const seen = output.name === TRANSMISSION.name ? microscope : null;
  const { name, description, ...physics } = parseScenario(document);
  return meaningOf([physics, keys, output.name, seen, measurements, freeScale, freeOffset, gridCheck]);
}
