import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { InputError, RunError } from '../../../shared/core/errors';
import { modelOf } from '../../../shared/models/registry';
import { doubtsAbout } from '../../../shared/run/doubts';
import { parseScenario } from '../../../shared/run/parse';
import { Run } from '../../../shared/run/run';
import { withValues } from '../../../shared/scenario/document';
import { walkSchema } from '../../support/schema-walk';
import { oneThread, tinyScenarios } from '../../support/tiny-scenarios';

/** Keys that may leave a tiny run as it is without a warning. A new key of such a kind needs a line here. */
const MAY_BE_SILENT = [
  // Labels, and what doubts.test.ts covers.
  /^(name|description|changes|units)$/,
  // This thins what a project stores, not what a run computes.
  /^run\.fieldsEvery$/,
  // Bounds on an iteration act only where it reaches them.
  /\.(tolerance|maxIterations|maxSweeps|passes|highestDegree)$/,
  // These describe the material, whether or not this run has a field or a microscope.
  /^material\.(deltaChi|deltaEpsilon|epsilon\w+|e11|e33|density|\w+Index|\w+Cauchy[BC])$/,
];

function isHarmless(name, { path, value }) {
  // The walk gives a channel's ceiling and sides the very anchoring that they have if omitted.
  if (/^geometry.channel.(ceiling|sides)$/.test(path)) return value.kind === 'homeotropic';
  // With one elastic constant, the two loose anchorings are the same equations.
  if (/^(director-flow|nematic)/.test(name)) return value.kind === 'free';
  // A single column lies on the axis of a texture, whatever its width.
  if (name.endsWith('particles')) return /^initial.textures\[0\].(radius|width)$/.test(path);
  // A step's upper bound may not be the tightest, and dynamics without flow agree with switching it off.
  return name.startsWith('q-tensor') && (path === 'scheme.timeStep' || (path === 'flow' && name.endsWith('mesh')));
}

/** Unless MESOGEN_WALK is set, a block that schemes share is walked under one of them. */
const WHOLE =
  /^(ericksen-leslie|landau-de-gennes-linear-coupled|director-flow-linear|nematic|variable-order-alt)[a-z-]*$/;
const OWN_KEYS = /^(scheme|numerics|run|flow)/;
const TENSOR_KEYS = /^(material|landau|elasticity|dynamics|drive$|drive.bodyForce|initial$|initial.(order|noise))/;

function isWalked(name, path) {
  if (process.env.MESOGEN_WALK) return true;
  if (WHOLE.test(name)) return !(name === 'ericksen-leslie' && path.startsWith('geometry.obstacles'));
  return OWN_KEYS.test(path) || (/finite-difference|moving-mesh/.test(name) && TENSOR_KEYS.test(path));
}

/** Room for textures and obstacles, and a drop where a formula would hide one. */
const ADJUSTED = {
  'ericksen-leslie': { 'grid.cells': [6, 6, 6], run: { duration: '0.4 ms', frames: 1 }, analysis: null },
  'nematic-mixture-decoupled': { 'initial.inside': null, 'initial.drops': [{ radius: 0.25 }] },
};

const scenarios = tinyScenarios
  .filter(({ name }) => !name.endsWith('skyrmion'))
  .map(({ name, document }) => ({ name, document: withValues(document, ADJUSTED[name] ?? {}) }));

const digest = (value) =>
  createHash('sha1')
    .update(
      JSON.stringify(value, (_, item) =>
        ArrayBuffer.isView(item) ? Buffer.from(item.buffer).toString('latin1') : item,
      ),
    )
    .digest('hex');

/** What a document leads to, from the cheapest to work out: the plan, the starting state, and the run. */
const OUTCOMES = [
  (document, scenario) => {
    const { grid, figures, warnings, threadSeconds } = modelOf(scenario).plan(scenario, oneThread().compute);
    return { result: [grid, figures, threadSeconds], warnings: [...doubtsAbout(document, grid), ...warnings] };
  },
  (_, scenario) => {
    const { frame, warnings } = modelOf(scenario).preview(scenario, new Map());
    return { result: frame, warnings };
  },
  async (document) => {
    const run = await Run.open(document, oneThread());
    try {
      const records = [];
      while (!run.finished) records.push({ ...(await run.nextFrame()), wallSeconds: 0 });
      return { result: records, warnings: run.plan.warnings };
    } finally {
      run.dispose();
    }
  },
];

const known = new WeakMap();

async function outcomeOf(document, depth) {
  if (!known.has(document)) known.set(document, []);
  if (!known.get(document)[depth]) {
    const { result, warnings } = await OUTCOMES[depth](document, parseScenario(document));
    known.get(document)[depth] = { result: digest(result), warnings };
  }
  return known.get(document)[depth];
}

const concerns = (path, warning) => path.startsWith(warning.path) || warning.path.startsWith(path);

async function verdictOn(path, before, after) {
  try {
    for (const depth of OUTCOMES.keys()) {
      const now = await outcomeOf(after, depth);
      if (now.warnings.some((warning) => concerns(path, warning))) return 'warned';
      if (now.result !== (await outcomeOf(before, depth)).result) return 'changed';
    }
    return 'silent';
  } catch (error) {
    if (error instanceof InputError || error instanceof RunError) return 'refused';
    throw error;
  }
}

test.each(scenarios)(
  'in $name, every key changes the plan or the result, or gives a warning',
  async ({ name, document }) => {
    const skips = (path) => !isWalked(name, path) || MAY_BE_SILENT.some((pattern) => pattern.test(path));
    const verdicts = await walkSchema(document, skips, verdictOn);
    const silent = verdicts.filter((change) => change.verdict === 'silent' && !isHarmless(name, change));
    expect(silent).toEqual([]);
    expect(verdicts.filter(({ verdict }) => verdict === 'changed').length).toBeGreaterThan(0);
  },
);
