import { existsSync, statSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { InputError } from '../../shared/core/errors';
import type { Vec3 } from '../../shared/core/vector';
import { modelOf } from '../../shared/models/registry';
import { parseScenario } from '../../shared/run/parse';
import type { Simulation } from '../../shared/solvers/model';
import { allBenchmarks } from '../../verification/benchmarks';
import { withPrefixes } from '../../verification/verify';
import { commandTimer } from '../bench/command';
import { timeLudwig } from '../bench/ludwig';
import { memoryInUse } from '../bench/memory';
import { nodePlatform } from '../compute/node-platform';
import { exposeOnCores } from '../pictures/wave-threads';
import { addComputeOptions, type ComputeFlags, computeOf } from './options';
import { note, print, printJson, warn } from './terminal';

interface Flags extends ComputeFlags {
  readonly json?: boolean;
  readonly ludwig?: string;
  readonly beside?: string;
}

interface Measurement {
  readonly benchmark: string;
  readonly quantity: string;
  readonly value: number;
  readonly unit: string;
}

async function bench(prefixes: string[], flags: Flags): Promise<void> {
  const benchmarks = withPrefixes(allBenchmarks, prefixes);
  const { ludwig, beside } = flags;
  if (ludwig !== undefined && !existsSync(ludwig)) {
    throw InputError.at('--ludwig', `There is no file "${ludwig}". Give the path of a Ludwig.exe.`);
  }
  if (beside !== undefined && !statSync(beside, { throwIfNoEntry: false })?.isFile()) {
    throw InputError.at('--beside', `There is no file "${beside}". Give the path of another build's dist/main/cli.js.`);
  }
  if (beside !== undefined && !benchmarks.some(({ name }) => name.startsWith('commands/'))) {
    warn({ path: '--beside', message: 'Only the benchmarks under commands/ time another build, and none is chosen.' });
  }
  const compute = computeOf(flags);
  const threads = compute.threads ?? nodePlatform.cores;
  const say = flags.json ? note : print;
  say(`${cpus()[0]?.model ?? 'Unknown CPU'}; threads: ${threads}; ${compute.precision}; Node ${process.versions.node}`);

  const ludwigRates = new Map<string, number>();
  const ludwigRate = async (cells: Vec3): Promise<number | undefined> => {
    if (ludwig === undefined) return undefined;
    const rate = ludwigRates.get(cells.join()) ?? (await timeLudwig(ludwig, cells, threads));
    ludwigRates.set(cells.join(), rate);
    return rate;
  };
  const open = (document: unknown): Promise<Simulation> => {
    const scenario = parseScenario(document);
    return modelOf(scenario).createSimulation(scenario, { platform: nodePlatform, compute, assets: new Map() });
  };
  const measurements: Measurement[] = [];
  for (const benchmark of benchmarks) {
    say(benchmark.name);
    const report = (quantity: string, value: number, unit: string): void => {
      measurements.push({ benchmark: benchmark.name, quantity, value, unit });
      say(`  ${quantity.padEnd(58)} ${String(Number(value.toPrecision(3))).padStart(9)} ${unit}`.trimEnd());
    };
    await benchmark.run({
      platform: nodePlatform,
      compute,
      ludwigRate,
      command: commandTimer(fileURLToPath(import.meta.url), { ...compute, threads }),
      commandBeside: beside === undefined ? undefined : commandTimer(beside, { ...compute, threads }),
      open,
      expose: exposeOnCores(threads),
      memoryInUse,
      report,
    });
  }
  if (flags.json) printJson(measurements);
}

export function addBench(program: Command): void {
  addComputeOptions(program.command('bench'))
    .description('measure speed and memory on this machine')
    .argument('[prefix...]', 'run only the benchmarks whose names start like this, such as leslie/64')
    .option('--ludwig <executable>', 'also time this build of Ludwig, on the same grids and threads')
    .option('--beside <cli.js>', 'also time the whole commands of this other build of Mesogen')
    .option('--json', 'print the measurements as JSON')
    .action(bench);
}
