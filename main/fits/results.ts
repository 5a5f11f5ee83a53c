import { join } from 'node:path';
import { fitSvg, residualsCsv } from '../../shared/run/fits/figures';
import { withParameters } from '../../shared/run/fits/parameters';
import type { FitReport } from '../../shared/run/fits/report';
import { planScenario } from '../exports/scenario';
import { jsonText, replaceFile } from '../files/write';
import { svgToPng } from '../pictures/rasterise';
import type { FitFolder } from './folder';

/** What fit-result.json holds and `--json` prints, in SI. */
export function resultOf({ fit, stored: { progress } }: FitFolder, report: FitReport): object {
  return {
    status: progress.status === 'searching' ? 'stopped' : progress.status,
    output: fit.output.name,
    parameters: report.estimates.map(({ parameter: { key, start }, value, error }) => ({
      ...{ key, start, value },
      standardError: error?.standard ?? null,
      gridError: error?.grid ?? null,
      interval95: error ? [value - error.halfWidth95, value + error.halfWidth95] : null,
    })),
    inseparable: report.inseparable,
    scale: report.match.scale,
    offset: report.match.offset,
    rows: report.match.residuals.length,
    rmsResidual: report.scatter,
    runs: progress.runs,
    warnings: report.cautions,
  };
}

/** Writes the best match so far, and gives the paths of the files. */
export async function writeResults(folder: FitFolder, report: FitReport): Promise<string[]> {
  const { fit, path, stored } = folder;
  const svg = fitSvg(fit, report);
  const contents = {
    'fit-result.json': jsonText(resultOf(folder, report)),
    'fit-residuals.csv': residualsCsv(fit, report),
    'fit-plot.svg': svg,
    'fit-plot.png': await svgToPng(svg, 1.5),
  };
  for (const [name, content] of Object.entries(contents)) await replaceFile(join(path, name), content);
  const fitted = withParameters(fit.document, fit.parameters, stored.progress.point, 6);
  const scenario = planScenario(fitted, await folder.assets(), join(path, 'fit-scenario.json'));
  await scenario.write();
  return [...Object.keys(contents).map((name) => join(path, name)), ...scenario.files];
}
