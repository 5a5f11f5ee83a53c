import { causeOf, describeAdapter, isSoftware, NO_ADAPTER } from '../../compute/adapter';
import { FEWEST_CELLS_FOR_GPU } from '../../compute/open';
import type { ComputeOptions, Platform } from '../../compute/platform';
import type { Finding } from './findings';
import { differenceOf, runTrial, TOLERANCE, type Trial } from './trial';

const TRIAL_SECONDS = 2;

interface GpuSurvey {
  /** The preferred one first. */
  readonly adapters: readonly GPUAdapter[];
  readonly verdict: string;
}

async function surveyGpus(platform: Platform): Promise<GpuSurvey> {
  try {
    const entry = await platform.gpu();
    if (!entry) return { adapters: [], verdict: 'Not used. This system has no GPU, or offers no WebGPU.' };
    const preferred = await entry.requestAdapter({ powerPreference: 'high-performance' });
    if (!preferred) return { adapters: [], verdict: `Not used. ${NO_ADAPTER}` };
    const frugal = await entry.requestAdapter({ powerPreference: 'low-power' });
    const verdict = isSoftware(preferred)
      ? 'Not used unless asked for. The adapter is software, and slower than the CPU backend.'
      : `Used for grids of ${FEWEST_CELLS_FOR_GPU} cells or more, in single precision.`;
    return { adapters: frugal ? [preferred, frugal] : [preferred], verdict };
  } catch (error) {
    return { adapters: [], verdict: `Not used. ${causeOf(error)}` };
  }
}

function judge({ device, frames, stepsPerSecond }: Trial, reference?: Trial): Omit<Finding, 'label'> {
  const speed = `${device.description}: ${Math.round(stepsPerSecond)} flow steps a second.`;
  if (!reference) return { value: speed };
  const difference = Math.max(...frames.map((frame, at) => differenceOf(frame, reference.frames[at])));
  const agrees = difference <= TOLERANCE;
  const other = `${reference.device.backend.toUpperCase()} ${reference.device.precision}`;
  const comparison = agrees
    ? `Agrees with ${other} ${difference === 0 ? 'exactly' : `to ${difference.toExponential(1)}`}.`
    : `Differs from ${other} by ${difference.toExponential(1)}, over the limit of ${TOLERANCE}. Do not trust its results.`;
  const value = [speed, comparison, device.fallback].filter(Boolean).join(' ');
  return { value, fault: !agrees || device.fallback !== undefined };
}

/** Says what a platform computes on, and checks a short run on each backend against the one before. */
export async function examine(platform: Platform, seconds = TRIAL_SECONDS): Promise<Finding[]> {
  const { adapters, verdict } = await surveyGpus(platform);
  const findings: Finding[] = [
    { label: 'Threads', value: `Up to ${platform.cores} unless told otherwise` },
    { label: 'Adapters', value: [...new Set(adapters.map(describeAdapter))].join('; ') || 'None' },
    { label: 'GPU', value: verdict },
  ];
  const trials: [ComputeOptions, seconds: number][] = [
    [{ backend: 'cpu', precision: 'f64', threads: 1 }, 0],
    [{ backend: 'cpu', precision: 'f32', threads: Math.max(2, platform.cores) }, seconds],
  ];
  if (adapters.length > 0) trials.push([{ backend: 'gpu', precision: 'f32' }, seconds]);
  let reference: Trial | undefined;
  for (const [compute, length] of trials) {
    const label = `${compute.backend.toUpperCase()} ${compute.precision} run`;
    try {
      const trial = await runTrial(platform, compute, length);
      findings.push({ label, ...judge(trial, reference) });
      reference = trial;
    } catch (error) {
      findings.push({ label, value: causeOf(error), fault: true });
    }
  }
  return findings;
}
