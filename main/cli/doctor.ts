import type { Command } from 'commander';
import { causeOf } from '../../shared/compute/adapter';
import { examine } from '../../shared/run/doctor/examine';
import { type Finding, reportOf } from '../../shared/run/doctor/findings';
import { nodePlatform } from '../compute/node-platform';
import { GifStream } from '../exports/gif';
import { svgToPng, svgToRaster } from '../pictures/rasterise';
import { systemFacts } from '../services/system-facts';
import { note, print, printJson } from './terminal';

const DOT = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><circle r="8"/></svg>';

async function tryEncoders(): Promise<Finding> {
  try {
    await svgToPng(DOT);
    new GifStream(1).frame(await svgToRaster(DOT));
    return { label: 'Encoders', value: 'PNG and GIF work. MP4 and WebM are made in the window.' };
  } catch (error) {
    return { label: 'Encoders', value: causeOf(error), fault: true };
  }
}

export function addDoctor(program: Command): void {
  program
    .command('doctor')
    .description('check this computer, and print a report that can go into a bug report')
    .option('--json', 'print the report as JSON')
    .action(async ({ json }: { json?: boolean }) => {
      note('Trying a short run on each backend.');
      const findings = [...systemFacts(), await tryEncoders(), ...(await examine(nodePlatform))];
      if (json) printJson(findings.map(({ label, value, fault = false }) => ({ label, value, fault })));
      else print(reportOf(findings));
      if (findings.some(({ fault }) => fault)) process.exitCode = 1;
    });
}
