import { type ReactElement, useEffect, useRef } from 'react';
import UPlot from 'uplot';
import { formatNumber } from '../../shared/core/numbers';
import { useApp } from '../state/app';
import { FONT, PALETTES, type Palette } from '../viewport/palette';
import { useSize } from '../viewport/use-size';
import type { Chart } from './curves';

interface ChartViewProps {
  readonly chart: Pick<Chart, 'curves' | 'xTitle' | 'yTitle'>;
  /** A place on the x axis to mark, in the chart's unit. */
  readonly marker?: number;
  /** Places on the x axis at which the scenario changed. */
  readonly changes?: readonly number[];
  readonly onPick?: (x: number) => void;
}

function axisOf(palette: Palette, size: UPlot.Axis.Size, space: number): UPlot.Axis {
  return {
    size,
    space,
    gap: 2,
    font: `10px ${FONT}`,
    stroke: palette.muted,
    grid: { stroke: palette.grid, width: 1 },
    ticks: { show: false },
    values: (_plot, ticks) => ticks.map((tick) => formatNumber(tick, 7)),
  };
}

function drawMarker({ ctx, bbox }: UPlot, x: number, colour: string): void {
  ctx.fillStyle = colour;
  ctx.fillRect(Math.round(x), bbox.top, devicePixelRatio, bbox.height);
}

function drawChange({ ctx, bbox }: UPlot, x: number, colour: string): void {
  if (x < bbox.left || x > bbox.left + bbox.width) return;
  ctx.fillStyle = colour;
  const dash = 3 * devicePixelRatio;
  for (let y = 0; y < bbox.height; y += 2 * dash) ctx.fillRect(Math.round(x), bbox.top + y, devicePixelRatio, dash);
}

export function ChartView(props: ChartViewProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const plot = useRef<UPlot>(null);
  const latest = useRef(props);
  const size = useSize(element);
  const palette = PALETTES[useApp((app) => app.theme)];
  const { curves, xTitle, yTitle } = props.chart;

  useEffect(() => {
    if (!element.current) return;
    const lines = Array.from(
      { length: curves.length },
      (_, index): UPlot.Series => ({
        stroke: palette.series[index % palette.series.length],
        width: 1.6,
        pxAlign: false,
        points: { show: ({ data }) => data[0].length <= 12, size: 5 },
        ...(curves[index].scattered && {
          paths: () => null,
          points: { show: true, size: 4, width: 0, fill: palette.series[index] },
        }),
      }),
    );
    const mark = (self: UPlot): void => {
      const { marker, changes = [] } = latest.current;
      for (const x of changes) drawChange(self, self.valToPos(x, 'x', true), palette.series[1]);
      if (marker !== undefined) drawMarker(self, self.valToPos(marker, 'x', true), palette.muted);
    };
    const widest: UPlot.Axis.Size = (_plot, values) =>
      12 + 6 * Math.max(3, ...(values ?? []).map((text) => text.length));
    const created = new UPlot(
      {
        width: 1,
        height: 1,
        padding: [6, 14, 0, 0],
        legend: { show: false },
        cursor: { y: false, drag: { x: false, y: false } },
        scales: { x: { time: false } },
        axes: [axisOf(palette, 20, 50), axisOf(palette, widest, 22)],
        series: [{}, ...lines],
        hooks: { draw: [mark] },
      },
      [[], ...lines.map(() => [])],
      element.current,
    );
    created.over.addEventListener('click', ({ offsetX }) => latest.current.onPick?.(created.posToVal(offsetX, 'x')));
    plot.current = created;
    return () => created.destroy();
  }, [palette, curves.length]);

  useEffect(() => {
    latest.current = props;
    const tables = curves.map(
      ({ x, y }): UPlot.AlignedData => [[...x], y.map((value) => (Number.isFinite(value) ? value : null))],
    );
    plot.current?.batch(() => {
      if (size.width !== plot.current?.width || size.height !== plot.current.height) plot.current?.setSize(size);
      plot.current?.setData(UPlot.join(tables));
    });
  });

  return <div ref={element} className="chart" role="img" aria-label={`${yTitle} against ${xTitle}`} />;
}
