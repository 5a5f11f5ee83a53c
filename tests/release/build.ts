import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { outputOf } from '../support/cli';

/** The command line and the library of the built package in `root`, as its users reach them. */
export async function openBuild(root) {
  const command = (words, options) => outputOf(process.execPath, [join(root, 'dist/main/cli.js'), ...words], options);
  const library = await import(/* @vite-ignore */ pathToFileURL(join(root, 'dist/main/index.js')).href);
  return {
    root,
    command,
    library,
    json: async (words, options) => JSON.parse(await command([...words, '--json'], options)),
    run: (source, options) => library.runScenario(source, { backend: 'cpu', threads: 1, ...options }),
  };
}

/** All that the library reads of the one run in a project. */
export async function readRun({ library }, path) {
  const project = await library.openProject(path);
  try {
    const [run, ...others] = project.runs;
    if (others.length > 0) throw new Error(`${path} has ${project.runs.length} runs, where one was expected`);
    const frames = await Promise.all(Array.from({ length: run.frameCount }, (_, index) => run.frame(index)));
    return { status: run.status, scenario: run.scenario, frames, series: await run.series() };
  } finally {
    await project.close();
  }
}
