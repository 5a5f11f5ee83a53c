import { RunError } from '../../core/errors';
import type { Analysis, Frame } from '../../core/frame';
import { formatValue, unitIn } from '../../drawing/units';
import type { BaseScenario } from '../../scenario/base';
import type { SimulationContext } from '../../solvers/model';
import { drive } from '../drive';
import { type FrameTask, Run } from '../run';
import type { Curve } from './curve';
import type { Fit } from './fit';
import { outputAt } from './outputs';
import type { Trace } from './search';

/** Adds a frame's output to a curve. Throws a RunError if the frame has none. */
function extendCurve(
  fit: Fit,
  curve: Curve,
  scenario: BaseScenario,
  record: { readonly frame: Frame; readonly analysis: Analysis },
): void {
  const { time } = record.frame;
  const value = outputAt(fit.output.name, scenario, fit.microscope, record);
  if (value === undefined || !Number.isFinite(value)) {
    const when = formatValue(time, unitIn('s', fit.reduced));
    throw new RunError(
      `The run has no ${fit.output.name} at t = ${when}. Run the scenario alone to see why, or fit another output.`,
    );
  }
  curve.times.push(time);
  curve.values.push(value);
}

/** Runs the fit's scenarios in memory. If the signal fires, a trace throws its reason. */
export function traceIn(context: SimulationContext, fit: Fit, task: FrameTask = {}): Trace {
  return async (document) => {
    const run = await Run.open(document, context);
    try {
      const curve: Curve = { times: [], values: [] };
      const outcome = await drive(run, { ...task, onFrame: (record) => extendCurve(fit, curve, run.scenario, record) });
      if (outcome === 'stopped') throw task.signal?.reason;
      return curve;
    } finally {
      run.dispose();
    }
  };
}
