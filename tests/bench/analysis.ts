import { createAnalyser } from '../../shared/models/ericksen-leslie/analyser';
import { buildSolids } from '../../shared/physics/geometry/solids';
import { renderMicroscope } from '../../shared/physics/optics/microscope';
import { initialDirector } from '../../shared/solvers/starts/initial-director';
import { cell, startingFrame, um, withRandomSigns } from '../support/cells';

/** The median of five calls after two to warm up, in milliseconds of processor time. */
function milliseconds(work) {
  const times = Array.from({ length: 7 }, () => {
    const before = process.cpuUsage();
    work();
    return process.cpuUsage(before).user / 1000;
  });
  return Math.round(times.slice(2).sort((a, b) => a - b)[2]);
}

const table = {};
for (const [side, count] of [
  [64, 1],
  [320, 20],
]) {
  const keys = { spacing: 0.625 * um, initial: { textures: [{ kind: 'toron', scatter: { count } }] } };
  const setup = cell([side, side, 16], keys);
  const { scenario, grid } = setup;
  const frame = startingFrame(setup);
  frame.fields.velocity = frame.fields.director;
  const signless = withRandomSigns(frame, 1);
  const analyser = createAnalyser(scenario);
  const withHopf = createAnalyser({ ...scenario, analysis: { ...scenario.analysis, hopfIndex: true } });
  const { geometry } = cell(grid.cells, {
    geometry: { channel: { kind: 'cross-junction' }, obstacles: [{ kind: 'pillar' }] },
  }).scenario;
  const jobs = {
    'starting field': () => initialDirector(scenario, grid, new Map()),
    'junction with a pillar': () => buildSolids(geometry, grid, new Map()),
    analysis: () => analyser.analyse(frame),
    'analysis, random signs': () => analyser.analyse(signless),
    'analysis with Hopf index': () => withHopf.analyse(frame),
    'microscope, white': () => renderMicroscope(frame, {}),
    'microscope, 550 nm': () => renderMicroscope(frame, {}, { light: 550e-9 }),
  };
  for (const [name, work] of Object.entries(jobs))
    table[name] = { ...table[name], [`${side}×${side}×16`]: milliseconds(work) };
}
console.table(table);
