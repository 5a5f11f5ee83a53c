import { Eye, PencilLine } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatNumber } from '../../shared/core/numbers';
import { formatValue } from '../../shared/drawing/units';
import { convergenceReport, type ErrorEstimate } from '../../shared/run/sweeps/convergence';
import { type Output, outputOf } from '../../shared/run/sweeps/result';
import { IconButton } from '../controls/Button';
import { prettyUnit } from '../format';
import { closeSheet } from '../state/dialogs';
import { host } from '../state/host';
import { attempt } from '../state/notices';
import { refreshProject } from '../state/project';
import { edit } from '../state/scenario';
import { showRun } from '../state/session';
import { type OpenSweep, useSweep } from '../state/sweep';

const MOST_ROWS = 500;

/** Shows the last frame that the project holds of a point. */
async function lookAt(point: number): Promise<void> {
  const run = await host('sweeps.show', { point });
  await refreshProject();
  await showRun(run);
  closeSheet();
}

export function PointsTable({
  shown: { sweep, results },
  outputs,
}: {
  readonly shown: OpenSweep;
  readonly outputs: readonly Output[];
}): ReactElement {
  const going = useSweep((state) => state.going?.point);
  return (
    <table aria-label="Points">
      {sweep.points.length > MOST_ROWS && (
        <caption className="help">The first {MOST_ROWS} points. The saved table has all.</caption>
      )}
      <thead>
        <tr>
          {sweep.parameters.map(({ key, unit }) => (
            <th key={key}>{unit ? `${key} (${prettyUnit(unit)})` : key}</th>
          ))}
          <th>State</th>
          <th>Open</th>
          {outputs.map(({ name, label }) => (
            <th key={name}>{label}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {[...sweep.points.slice(0, MOST_ROWS).entries()].map(([point, { values, document }]) => {
          const result = results[point];
          const status = result?.status ?? (point === going ? 'running' : 'not run');
          const open = (): void => {
            edit(document);
            closeSheet();
          };
          return (
            <tr key={point}>
              {sweep.parameters.map(({ key }, at) => (
                <td key={key}>{typeof values[at] === 'number' ? formatNumber(values[at], 5) : values[at]}</td>
              ))}
              <td>
                <span className={`badge ${status}`}>{status}</span>
              </td>
              <td>
                <span className="cluster">
                  <IconButton
                    icon={Eye}
                    label={`Look at point ${point + 1}`}
                    disabled={result?.status !== 'finished'}
                    onClick={() => attempt(() => lookAt(point))}
                  />
                  <IconButton icon={PencilLine} label={`Put point ${point + 1} in the panels`} onClick={open} />
                </span>
              </td>
              {result?.status === 'failed' ? (
                <td colSpan={outputs.length || 1} className="muted">
                  {result.error}
                </td>
              ) : (
                outputs.map(({ name, unit }) => (
                  <td key={name}>{formatValue(outputOf(result, name) ?? Number.NaN, unit, 4)}</td>
                ))
              )}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

function share(estimate: ErrorEstimate | undefined, unit: string): string {
  if (!estimate) return '–';
  return formatValue(estimate.error, unit, 2) + (estimate.order ? `, order ${estimate.order.toFixed(1)}` : '');
}

export function ErrorsTable({ shown: { sweep, results } }: { readonly shown: OpenSweep }): ReactElement {
  return (
    <table aria-label="Errors">
      <thead>
        <tr>
          {[
            'Output at the last frame',
            'Value',
            'Estimated error',
            'Relative',
            'From the grid',
            'From the time step',
          ].map((title) => (
            <th key={title}>{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {convergenceReport(sweep, results).map(({ name, label, unit, value, error, grid, step }) => (
          <tr key={name}>
            <td>{label}</td>
            <td>{formatValue(value, unit, 5)}</td>
            <td>{formatValue(error ?? Number.NaN, unit, 2)}</td>
            <td>
              {error === undefined || value === 0 ? '–' : `${formatNumber((100 * error) / Math.abs(value), 2)} %`}
            </td>
            <td className="muted">{share(grid, unit)}</td>
            <td className="muted">{share(step, unit)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
