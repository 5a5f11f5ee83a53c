import { join } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../shared/core/errors';
import { inFile } from '../../shared/formats/in-file';
import { readTable } from '../../shared/formats/tables/table';
import { type FitDefinition, planFit } from '../../shared/run/fits/fit';
import { MAX_TABLE_BYTES, measurementsIn, type TableChoice } from '../../shared/run/fits/measurements';
import { fitOutputs, outputNamed, TRANSMISSION } from '../../shared/run/fits/outputs';
import { parseScenario, tidyDocument } from '../../shared/run/parse';
import type { ScenarioDocument } from '../../shared/scenario/document';
import { hasReducedUnits } from '../../shared/scenario/reduced';
import { readValueText } from '../../shared/scenario/text';
import { readUserFile } from '../files/read';
import { FitFolder, type FitRequest, isFitFolder } from '../fits/folder';
import { openSource } from '../sessions/source';
import { microscopeSettings } from './export-options';
import {
  addComputeOptions,
  applySettings,
  type ComputeFlags,
  collect,
  computeOf,
  placeProblems,
  setOption,
  splitAssignment,
} from './options';
import { warn } from './terminal';

export interface FitFlags extends ComputeFlags, TableChoice {
  readonly data?: string;
  readonly output?: string;
  readonly adjust?: readonly string[];
  readonly gridCheck?: boolean;
  readonly freeOffset?: boolean;
  readonly microscope?: readonly string[];
  readonly set?: readonly string[];
  readonly out?: string;
  readonly json?: boolean;
}

export function addFitOptions(command: Command): Command {
  command
    .argument('<source>', 'a scenario file, a project, an example, or the folder of a fit to be resumed')
    .option('--data <file>', 'the measured table of time and value')
    .option('--output <name>', 'what was measured: transmission, or a series such as flowRate')
    .option('--adjust <key[=start]>', 'a value to be fitted; up to four times', collect)
    .option('--time-column <name>', 'its name or number; told from the heading unless given')
    .option('--value-column <name>', 'its name or number; needed only among several')
    .option('--time-unit <unit>', "such as ms; the heading's unless given")
    .option('--value-unit <unit>', "such as um; the heading's unless given")
    .option('--free-scale', "the values are an unknown multiple of the output, as a photodiode's are")
    .option('--free-offset', 'the values have an unknown constant added, as a position has')
    .option(
      '--microscope <key=value>',
      'how the transmission is seen, such as "light=633 nm"; may be repeated',
      collect,
    )
    .option('--no-grid-check', "leave out the last run, on a finer grid, which adds the grid's error to the intervals")
    .addOption(setOption())
    .option('--out <folder>', 'where the fit is kept; out/NAME-fit unless given');
  return addComputeOptions(command).option('--json', 'print the result as JSON');
}

function adjustmentOf(text: string): FitDefinition['adjust'][number] {
  if (!text.includes('=')) return { key: text };
  const [key, start] = splitAssignment('--adjust', text);
  return { key, start: readValueText(start) };
}

async function definitionOf(scenario: ScenarioDocument, flags: FitFlags): Promise<FitDefinition> {
  const { data, adjust = [], freeScale = false, freeOffset = false, gridCheck = true } = flags;
  const parsed = parseScenario(scenario);
  if (data === undefined)
    throw InputError.at('--data', 'There is nothing to fit to. Name the measured table, like --data light.csv.');
  if (flags.output === undefined) {
    const names = fitOutputs(parsed).map(({ name }) => name);
    throw InputError.at('--output', `Say what was measured. Use one of: ${names.join(', ')}.`);
  }
  const output = outputNamed(parsed, flags.output);
  const seen = output.name === TRANSMISSION.name;
  if (flags.microscope && !seen)
    warn({ path: '--microscope', message: 'This has no effect without --output transmission.' });
  const bytes = await readUserFile(data, MAX_TABLE_BYTES);
  const { measurements, warnings } = inFile(data, () =>
    measurementsIn(readTable(bytes), output, flags, hasReducedUnits(parsed)),
  );
  for (const message of warnings) warn({ path: data, message });
  const microscope = seen ? microscopeSettings(flags.microscope ?? []) : undefined;
  return {
    scenario,
    adjust: adjust.map(adjustmentOf),
    output: output.name,
    microscope,
    measurements,
    freeScale,
    freeOffset,
    gridCheck,
  };
}

/** The parts of a fit's definition, as its errors name them, with the flags that give them. */
const FLAG_OF_PART = new Map([
  ['adjust', '--adjust'],
  ['output', '--output'],
  ['microscope', '--microscope'],
  ['measurements', '--data'],
]);

/** Another fit's folder is never taken over: without `--out`, the next free number is. */
async function enterFolder(request: FitRequest, stem: string, out: string | undefined): Promise<FitFolder> {
  for (let copy = 1; ; copy++) {
    const folder = await FitFolder.enter(out ?? join('out', `${stem}-fit${copy > 1 ? `-${copy}` : ''}`), request);
    if (folder) return folder;
    if (out !== undefined)
      throw InputError.at('--out', `${out} holds another fit. Name another folder, or remove that one.`);
  }
}

async function create(name: string, flags: FitFlags): Promise<FitFolder> {
  const source = await openSource(name);
  try {
    const definition = await definitionOf(tidyDocument(applySettings(source.document, flags.set)), flags);
    const assets = await source.assetsFor(planFit(definition).document);
    return await enterFolder({ definition, assets, precision: computeOf(flags).precision }, source.stem, flags.out);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const placed = new InputError(
      error.problems.map(({ path, message }) => ({ path: FLAG_OF_PART.get(path) ?? path, message })),
    );
    throw placeProblems(placed, { adjust: flags.adjust, set: flags.set }, source.locate);
  }
}

/** The fit that a command line names or describes. */
export async function fitFolderFor(name: string, flags: FitFlags): Promise<FitFolder> {
  if (!isFitFolder(name)) return create(name, flags);
  const { backend, threads, json, gridCheck, ...others } = flags;
  const fixed = gridCheck === false ? 'noGridCheck' : Object.keys(others).at(0);
  if (!fixed) return FitFolder.open(name);
  const flag = fixed.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  throw InputError.at(`--${flag}`, 'A fit that is resumed cannot be changed. Name its scenario to start another.');
}
