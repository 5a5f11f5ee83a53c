import { Bell, Cpu } from 'lucide-react';
import { Popover } from 'radix-ui';
import { type ReactElement, useReducer, useState } from 'react';
import type { ComputeOptions } from '../../shared/compute/platform';
import { Button } from '../controls/Button';
import { Select, Slider } from '../controls/inputs';
import { Note, Row } from '../controls/layout';
import { prefer, useApp } from '../state/app';
import { canAskToNotify } from '../state/attention';
import { attempt } from '../state/notices';
import { useChecked } from '../state/scenario';
import { useSolving } from '../state/solving';
import { drawingDevice, WHY_SOFTWARE } from '../viewport/drawing-device';
import { SOLVER_CORES } from '../worker/cores';

const BACKENDS = [
  { value: 'auto', label: 'Automatic' },
  { value: 'cpu', label: 'CPU' },
  { value: 'gpu', label: 'GPU' },
] as const;

const PRECISIONS = [
  { value: 'f32', label: 'Single' },
  { value: 'f64', label: 'Double (CPU only)' },
] as const;

function SoftwareDrawingNote(): ReactElement | null {
  const [device] = useState(drawingDevice);
  return device?.software ? <Note tone="info">The views are drawn in software, as {WHY_SOFTWARE}.</Note> : null;
}

export function DeviceButton(): ReactElement {
  const { compute, hasWebGpu } = useApp();
  const used = useSolving((solving) => solving.device);
  const device = useSolving((solving) => (solving.id === undefined ? undefined : solving.device));
  const serial = useChecked((checked) => checked.good?.plan.serial);
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const cores = navigator.hardwareConcurrency;
  const threads = Math.min(cores, compute.threads ?? SOLVER_CORES);
  const change = (next: Partial<ComputeOptions>): void =>
    void attempt(() => prefer({ compute: { ...compute, ...next } }));
  const backend = device?.backend ?? (hasWebGpu ? compute.backend : 'cpu');
  const chosen = [
    BACKENDS.find(({ value }) => value === backend)?.label,
    device?.precision ?? compute.precision,
    !hasWebGpu && 'no WebGPU',
  ];
  const label = serial ? ['CPU', 'f64', 'one thread'] : chosen;
  return (
    <Popover.Root>
      <Popover.Trigger asChild>
        <Button
          icon={Cpu}
          look="quiet"
          title={used?.description}
          aria-label={`Device: ${label.filter(Boolean).join(', ')}`}
        >
          {label.filter(Boolean).join(' · ')}
        </Button>
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content className="menu popover stack" align="end" sideOffset={6} aria-label="Device">
          {serial && <Note tone="info">This solver always takes one CPU thread, in double precision.</Note>}
          {!hasWebGpu && <Note tone="info">This system offers no WebGPU, so runs use the CPU.</Note>}
          <SoftwareDrawingNote />
          <Row label="Compute on" help="Automatic takes a hardware GPU for large grids, and otherwise the CPU.">
            <Select
              label="Compute on"
              value={hasWebGpu ? compute.backend : 'cpu'}
              options={BACKENDS.filter(({ value }) => hasWebGpu || value === 'cpu')}
              onChange={(next) => change({ backend: next, ...(next === 'gpu' && { precision: 'f32' }) })}
            />
          </Row>
          <Row label="Precision">
            <Select
              label="Precision"
              value={compute.precision}
              options={PRECISIONS}
              onChange={(precision) => change({ precision, ...(precision === 'f64' && { backend: 'cpu' }) })}
            />
          </Row>
          <Row label="CPU threads">
            <Slider
              label="CPU threads"
              value={threads}
              range={[1, cores, 1]}
              shown={String(threads)}
              onChange={(next) => change({ threads: next })}
            />
          </Row>
          <p className="help">
            {used && `Last used: ${used.description}. `}A change acts when a run starts, or goes on after a pause.
          </p>
          {canAskToNotify() && (
            <Button icon={Bell} onClick={() => Notification.requestPermission().then(redraw)}>
              Notify me when a run ends
            </Button>
          )}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
