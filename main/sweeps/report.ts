import { join } from 'node:path';
import { InputError } from '../../shared/core/errors';
import { convergenceCsv, convergenceReport } from '../../shared/run/sweeps/convergence';
import { type Output, outputsByInterest, type SweepResults } from '../../shared/run/sweeps/result';
import { stateDiagramSvg } from '../../shared/run/sweeps/state-diagram';
import { sweepPlotSvg } from '../../shared/run/sweeps/sweep-plot';
import { sweepCsv } from '../../shared/run/sweeps/table';
import { looseName, suggestion } from '../../shared/scenario/spelling';
import { rm } from '../files/retrying';
import { replaceFile } from '../files/write';
import { svgToPng } from '../pictures/rasterise';
import type { SweepFolder } from './folder';

const PRODUCTS = ['results.csv', 'convergence.csv', 'plot.svg', 'plot.png', 'diagram.svg', 'diagram.png'];

/** What the pictures show. */
export interface PictureChoice {
  /** The most telling output unless given. */
  readonly plot?: string;
  /** The key along the horizontal axis; the first unless given. */
  readonly against?: string;
}

function pick<Item>(items: readonly Item[], nameOf: (item: Item) => string, flag: string, typed?: string): Item {
  const found = items.find((item) => typed === undefined || looseName(nameOf(item)) === looseName(typed));
  if (found !== undefined) return found;
  throw InputError.at(flag, `The sweep has no "${typed}". ${suggestion(typed ?? '', items.map(nameOf))}`);
}

export function chosenOutput(results: SweepResults, { plot }: PictureChoice): Output | undefined {
  const outputs = outputsByInterest(results);
  return outputs.length > 0 ? pick(outputs, ({ name }) => name, '--plot', plot) : undefined;
}

function drawings({ sweep }: SweepFolder, results: SweepResults, choice: PictureChoice): [name: string, svg: string][] {
  const output = chosenOutput(results, choice);
  if (!output) return [];
  const across = pick([...sweep.parameters.keys()], (at) => sweep.parameters[at].key, '--against', choice.against);
  const plot = sweepPlotSvg(sweep, results, output, across);
  if (sweep.parameters.length < 2) return [['plot', plot]];
  return [
    ['plot', plot],
    ['diagram', stateDiagramSvg(sweep, results, output, [across, across === 0 ? 1 : 0])],
  ];
}

/** Writes the table and the pictures of the results so far, and gives their paths. */
export async function writeReport(
  folder: SweepFolder,
  results: SweepResults,
  choice: PictureChoice = {},
): Promise<string[]> {
  const written: string[] = [];
  const write = async (name: string, content: string | Uint8Array): Promise<void> => {
    written.push(name);
    await replaceFile(join(folder.path, name), content);
  };
  const places = folder.ids.map((id) => `points/${id}`);
  await write('results.csv', sweepCsv(folder.sweep, results, places));
  if (Array.isArray(folder.definition.vary)) {
    for (const [name, svg] of drawings(folder, results, choice)) {
      await write(`${name}.svg`, svg);
      await write(`${name}.png`, await svgToPng(svg, 1.5));
    }
  } else await write('convergence.csv', convergenceCsv(convergenceReport(folder.sweep, results)));
  // Those of an earlier sweep in this folder would pass for this one's.
  for (const name of PRODUCTS) if (!written.includes(name)) await rm(join(folder.path, name), { force: true });
  return written.map((name) => join(folder.path, name));
}
