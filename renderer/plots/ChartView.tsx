import { type ReactElement, useEffect, useRef } from 'react';
import UPlot from 'uplot';
import { formatNumber } from '../../shared/core/numbers';
import type { Scale } from '../../shared/drawing/chart-scales';
import { useApp } from '../state/app';
import { FONT, PALETTES, type Palette } from '../viewport/palette';
import { useSize } from '../viewport/use-size';
import type { Chart, ChosenScales } from './curves';

interface ChartViewProps {
  readonly chart: Pick<Chart, 'curves' | 'xTitle' | 'yTitle'>;
  readonly scales?: ChosenScales;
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

/** On a chosen scale the plot holds shares from 0 to 1, and the scale gives the marks. */
function markedBy(scale: () => Scale | undefined): UPlot.Axis {
  return {
    splits: () => scale()?.marks.map((mark) => scale()?.share(mark) ?? 0) ?? [],
    values: () => scale()?.marks.map((mark) => formatNumber(Number(mark), 7)) ?? [],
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
  const { xScale, yScale } = props.scales ?? {};
  const isScaled = xScale !== undefined;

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
      const pixelOf = (x: number): number => self.valToPos(latest.current.scales?.xScale?.share(x) ?? x, 'x', true);
      for (const x of changes) drawChange(self, pixelOf(x), palette.series[1]);
      if (marker !== undefined) drawMarker(self, pixelOf(marker), palette.muted);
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
        scales: isScaled
          ? { x: { time: false, range: () => [0, 1] }, y: { range: () => [0, 1] } }
          : { x: { time: false } },
        axes: [
          { ...axisOf(palette, 20, 50), ...(isScaled && markedBy(() => latest.current.scales?.xScale)) },
          { ...axisOf(palette, widest, 22), ...(isScaled && markedBy(() => latest.current.scales?.yScale)) },
        ],
        series: [{}, ...lines],
        hooks: { draw: [mark] },
      },
      [[], ...lines.map(() => [])],
      element.current,
    );
    created.over.addEventListener('click', ({ offsetX }) => {
      const x = created.posToVal(offsetX, 'x');
      latest.current.onPick?.(latest.current.scales?.xScale?.valueAt(x) ?? x);
    });
    plot.current = created;
    return () => created.destroy();
  }, [palette, curves.length, isScaled]);

  useEffect(() => {
    latest.current = props;
    const tables = curves.map((curve): UPlot.AlignedData => {
      const x = curve.x.map((value) => xScale?.share(value) ?? value);
      const y = curve.y.map((value) => yScale?.share(value) ?? value).filter((_, at) => Number.isFinite(x[at]));
      return [x.filter(Number.isFinite), y.map((value) => (Number.isFinite(value) ? value : null))];
    });
    plot.current?.batch(() => {
      if (size.width !== plot.current?.width || size.height !== plot.current.height) plot.current?.setSize(size);
      plot.current?.setData(UPlot.join(tables));
      // The plot's own range stays from 0 to 1, so it would not notice that the marks have changed.
      if (isScaled) plot.current?.redraw(true, true);
    });
  });

  return <div ref={element} className="chart" role="img" aria-label={`${yTitle} against ${xTitle}`} />;
}
