// How fast does a toron move under each of three drives? Run it with: node speed-against-drive.mjs
import { openProject, runScenario } from 'mesogen';

const coarse = { grid: { cells: [24, 24, 10], spacing: '1 um' }, run: { duration: '0.1 s', frames: 2 } };

for (const force of [1e5, 2e5, 4e5]) {
  const out = `out/drive-${force}`;
  await runScenario('toron-in-flow', { out, set: { ...coarse, 'drive.bodyForce[0]': force }, resume: true });

  const project = await openProject(out);
  const series = await project.runs[0].series();
  await project.close();
  console.log(`${force} N/m³: ${(series.at(-1).solitonSpeed * 1e6).toFixed(1)} µm/s`);
}
