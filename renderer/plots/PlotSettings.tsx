import { SlidersHorizontal, X } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactElement } from 'react';
import { IconButton } from '../controls/Button';
import { NumberInput, type Option, Select, Switch } from '../controls/inputs';
import { Note, Row } from '../controls/layout';
import type { PlotOptions } from '../scene/settings';
import type { Chart } from './curves';

interface SettingsProps {
  readonly name: string;
  readonly chart: Chart;
  readonly options: PlotOptions;
  /** The other series of the same unit. */
  readonly alike: readonly Option<string>[];
  readonly onChange: (options: PlotOptions) => void;
}

const MOST_OTHERS = 5;

function AxisSettings({ axis, chart, options, onChange }: SettingsProps & { readonly axis: 'x' | 'y' }): ReactElement {
  const { factor, label } = axis === 'x' ? chart.xUnit : chart.yUnit;
  const choice = options[axis];
  const { log, min, max } = choice;
  const set = (change: Partial<typeof choice>): void => onChange({ ...options, [axis]: { ...choice, ...change } });
  const end = (key: 'min' | 'max', name: string): ReactElement => (
    <NumberInput
      label={`${name} ${axis}`}
      placeholder="auto"
      value={choice[key] === null ? undefined : choice[key] / factor}
      onCommit={(value) => set({ [key]: value === undefined ? null : value * factor })}
    />
  );
  const hidden = log && chart.curves.some((curve) => curve[axis].some((value) => value <= 0));
  return (
    <>
      <Row label={`Range of ${axis}${label && ` (${label})`}`}>
        {end('min', 'Least')}
        {end('max', 'Greatest')}
      </Row>
      <Row label="Logarithmic">
        <Switch label={`Logarithmic ${axis}`} on={log} onChange={(on) => set({ log: on })} />
      </Row>
      {min !== null && max !== null && max <= min && (
        <Note tone="warning">The upper end is ignored. Make it greater than the lower.</Note>
      )}
      {log && [min, max].some((value) => value !== null && value <= 0) && (
        <Note tone="warning">An end at or below zero is ignored. Make it positive.</Note>
      )}
      {hidden && <p className="help">Points at or below zero are left out.</p>}
    </>
  );
}

/** A plot's ranges, its logarithmic axes, and the series that share it. */
export function PlotSettings(props: SettingsProps): ReactElement {
  const { name, options, alike, onChange } = props;
  const setOthers = (also: string[]): void => onChange({ ...options, also });
  const unused = alike.filter(({ value }) => !options.also.includes(value));
  return (
    <Popover.Root>
      <Popover.Trigger asChild>
        <IconButton icon={SlidersHorizontal} label={`Axes and series of ${name}`} />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="menu popover stack"
          side="top"
          align="end"
          sideOffset={6}
          aria-label={`Settings of ${name}`}
        >
          <AxisSettings {...props} axis="x" />
          <AxisSettings {...props} axis="y" />
          {alike
            .filter((one) => !unused.includes(one))
            .map(({ value, label }) => (
              <span key={value} className="cluster">
                <span className="grow clip">{label}</span>
                <IconButton
                  icon={X}
                  label={`Remove ${label}`}
                  onClick={() => setOthers(options.also.filter((other) => other !== value))}
                />
              </span>
            ))}
          {unused.length > 0 && options.also.length < MOST_OTHERS && (
            <Select<string>
              label="Add a series"
              placeholder="Add a series of the same unit…"
              value={undefined}
              options={unused}
              onChange={(value) => setOthers([...options.also, value])}
            />
          )}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
