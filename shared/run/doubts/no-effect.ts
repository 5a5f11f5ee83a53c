import type { Problem } from '../../core/errors';
import type { Json } from '../../core/frame';
import type { BaseScenario } from '../../scenario/base';
import { formatPath, meaningOf } from '../../scenario/document';
import { reasonFor } from '../../scenario/no-effect';
import type { Written } from '../../scenario/written';
import type { Model } from '../../solvers/model';
import type { Stage } from '../parse';
import { frameInterval, isAtOrBefore } from '../schedule';
import type { Given } from './given';

/** The changes that come too late for any frame to show them. */
function lateChanges({ changes, run }: BaseScenario): Problem[] {
  const lastStart = run.duration - frameInterval(run);
  const message = 'This has no effect: no frame is computed after it acts. Make it earlier, or add frames or time.';
  return changes.flatMap(({ at }, index) =>
    run.duration > 0 && isAtOrBefore(run, at, lastStart) ? [] : [{ path: `changes[${index}]`, message }],
  );
}

/** Whether a value says no more than leaving it out would. */
function isDefault({ value, nodes, unit }: Written): boolean {
  const isZero = (part: Json): boolean => part === 0 || (typeof part === 'string' && Number.parseFloat(part) === 0);
  return nodes.some(({ default: usual }) => {
    if (usual === undefined) return false;
    const bothZero = [value, usual].flat().every(isZero) && (unit !== undefined || Array.isArray(value));
    return bothZero || meaningOf(value) === meaningOf(usual);
  });
}

/**
 * A warning for each value that the document or one of its changes gives, and that its model leaves unused from then
 * on.
 */
export function keysWithoutEffect(sources: readonly Given[], stages: readonly Stage[], model: Model): Problem[] {
  const rules = stages.map(({ from, scenario }) => ({ from, idle: model.idleKeys?.(scenario) ?? [] }));
  const warnings = lateChanges(stages[0].scenario);
  for (const { prefix, from, values } of sources) {
    const [first, ...later] = rules.slice(rules.findLastIndex((stage) => stage.from <= from));
    for (const written of values) {
      const reason = reasonFor(first.idle, written.path);
      if (!reason || isDefault(written) || later.some(({ idle }) => !reasonFor(idle, written.path))) continue;
      warnings.push({ path: prefix + formatPath(written.path), message: `This has no effect: ${reason}` });
    }
  }
  return warnings;
}
