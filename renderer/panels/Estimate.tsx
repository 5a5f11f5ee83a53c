import type { ReactElement } from 'react';
import { formatBytes } from '../../shared/core/bytes';
import { formatDuration } from '../../shared/core/numbers';
import { formatValue } from '../../shared/drawing/units';
import type { Plan } from '../../shared/solvers/model';
import { Readouts, Section } from '../controls/layout';
import { useChecked } from '../state/scenario';

export const estimateText = ({ threadSeconds, memoryBytes }: Plan): string =>
  `about ${formatDuration(threadSeconds)} on one core, ${formatBytes(memoryBytes)}`;

/** What the planner expects of a run, before it starts. */
export function Estimate(): ReactElement | null {
  const { good, reduced } = useChecked();
  if (!good) return null;
  const { memoryBytes, threadSeconds, figures } = good.plan;
  return (
    <Section title="Plan" help="What the planner derived from the scenario.">
      <Readouts
        items={[
          { label: 'Memory', value: formatBytes(memoryBytes) },
          {
            label: 'Time on one core',
            value: `about ${formatDuration(threadSeconds)}`,
            help: 'A projection. More threads or a GPU shorten it.',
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
