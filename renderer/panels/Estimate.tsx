import type { ReactElement } from 'react';
import { formatBytes } from '../../shared/core/bytes';
import { formatDuration } from '../../shared/core/numbers';
import { formatValue } from '../../shared/drawing/units';
import { Readouts, Section } from '../controls/layout';
import { useChecked, type Valid } from '../state/scenario';

export const estimateText = ({ plan, forecast }: Valid): string =>
  `about ${formatDuration(forecast.wallSeconds)} on the CPU, ${formatBytes(plan.memoryBytes)}`;

/** What the planner expects of a run, before it starts. */
export function Estimate(): ReactElement | null {
  const { good, reduced } = useChecked();
  if (!good) return null;
  const { memoryBytes, figures } = good.plan;
  const { wallSeconds, diskBytes } = good.forecast;
  return (
    <Section title="Plan" help="What the planner derived from the scenario.">
      <Readouts
        items={[
          { label: 'Memory', value: formatBytes(memoryBytes) },
          {
            label: 'Time on the CPU',
            value: `about ${formatDuration(wallSeconds)}`,
            help: 'A projection, for the threads that are chosen.',
          },
          {
            label: 'Disk space',
            value: `about ${formatBytes(diskBytes)}`,
            help: 'A projection. Saving needs as much again for a moment. Storing fewer fields, or less often, lowers it.',
          },
          ...figures.map(({ label, value, unit, note }) => ({
            label,
            value: formatValue(value, reduced ? '' : unit),
            help: note,
          })),
        ]}
      />
    </Section>
  );
}
