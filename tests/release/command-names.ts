import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { asciiStl } from '../support/meshes';
import { keysIn, listOf } from './names';

/** The entries under one heading of a help text, each on one line. */
function entriesOf(help, heading) {
  const section = help.split('\n\n').find((part) => part.startsWith(`${heading}:`)) ?? '';
  return section
    .replace(/\n {3,}/g, ' ')
    .split('\n  ')
    .slice(1);
}

async function namesInHelp(build, words) {
  const help = await build.command([...words, '--help']);
  const place = ['mesogen', ...words].join(' ');
  const flags = entriesOf(help, 'Options').flatMap((entry) => {
    const spellings = entry.split(/ {2}| [<[]/)[0].split(', ');
    const choices = /\(choices: ((?:"[^"]*"(?:, )?)+)/.exec(entry)?.[1].match(/[^", ]+/g) ?? [];
    return [...spellings, ...choices.map((choice) => `${spellings.at(-1)}=${choice}`)];
  });
  const commands = entriesOf(help, 'Commands').map((entry) => entry.split(' ')[0]);
  const below = commands.filter((name) => name !== 'help').map((name) => namesInHelp(build, [...words, name]));
  return [...[...commands, ...flags].map((name) => [place, name]), ...(await Promise.all(below)).flat()];
}

/** The commands, their flags and the flags' choices. `sweep task` is hidden, but queued job scripts call it. */
export async function commandNames(build) {
  const found = await Promise.all([[], ['sweep', 'task']].map((words) => namesInHelp(build, words)));
  return listOf(found.flat());
}

/** Submits a sweep that has no results to stand-ins for Slurm's programs, with nothing else on the path. */
function submitToStandIns(build, sweep, at) {
  cpSync(sweep, at('submitted'), { recursive: true });
  rmSync(at('submitted', 'points'), { recursive: true });
  mkdirSync(at('bin'));
  for (const [program, answer] of Object.entries({ sbatch: '1', scontrol: 'MaxArraySize = 1001' })) {
    writeFileSync(at('bin', program), `#!/bin/sh\necho ${answer}\n`, { mode: 0o755 });
  }
  return build.json(['sweep', 'submit', at('submitted')], { env: { ...process.env, PATH: at('bin') } });
}

/** The keys that each command prints with --json, given a release's files. `at` makes paths in an empty folder. */
export async function jsonNames(build, release, at) {
  const scenario = release.file('runs/ericksen-leslie/scenario.json');
  const project = release.file('runs/ericksen-leslie/run.mesogen');
  const small = release.file('runs/director-flow-angle/scenario.json');
  const cpu = ['--backend', 'cpu', '--threads', '1'];
  cpSync(release.file('sweep'), at('sweep'), { recursive: true });
  writeFileSync(at('triangle.stl'), asciiStl([0, 0, 0, 1, 0, 0, 0, 1, 1]));
  const exported = build.json(['export', project, '--out', at('last.vti')]);
  const printed = {
    bench: build.json(['bench', 'luo/moments', ...cpu]),
    verify: build.json(['verify', 'luo/uniform-order', ...cpu]),
    examples: build.json(['examples']),
    run: build.json(['run', scenario, '--out', at('run'), ...cpu]),
    export: exported,
    'export project': build.json(['export', project, '--out', at('copy.mesogen')]),
    'inspect project': build.json(['inspect', project]),
    'inspect scenario': build.json(['inspect', release.file('runs/ericksen-leslie-skyrmion/scenario.json')]),
    'inspect field': exported.then(() => build.json(['inspect', at('last.vti')])),
    'inspect mesh': build.json(['inspect', at('triangle.stl')]),
    'sweep run --converge': build.json(['sweep', 'run', small, '--converge', '--out', at('study'), ...cpu]),
    'sweep collect': build.json(['sweep', 'collect', at('sweep')]),
    'sweep status': build.json(['sweep', 'status', at('sweep')]),
    'sweep submit': submitToStandIns(build, release.file('sweep'), at),
  };
  const values = await Promise.all(Object.values(printed));
  const pairs = Object.keys(printed).flatMap((command, index) => [...keysIn(values[index], command)]);
  // The keys inside a printed scenario have lists of their own.
  return listOf(pairs.filter(([place]) => !/\.scenario\b/.test(place)));
}
