import { Download, Plus, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { chartSvg } from '../../shared/drawing/chart';
import { IconButton } from '../controls/Button';
import { Select } from '../controls/inputs';
import { changeTimes } from '../form/timed-changes';
import { typedUnitsOf } from '../form/typed-units';
import { defaultPlot } from '../scene/settings';
import { useApp } from '../state/app';
import { saveText } from '../state/files';
import { attempt } from '../state/notices';
import { indexNearest, runOf, seek, shownIndex, useRuns } from '../state/runs';
import { useChecked } from '../state/scenario';
import { setPlotOptions, setPlots, useView } from '../state/view';
import { PALETTES } from '../viewport/palette';
import { ChartView } from './ChartView';
import { combinedChart, isProfile, type PlottedRun, plotChoices, runChart, suggestedPlots } from './curves';
import { headlinesOf } from './headlines';
import { PlotSettings } from './PlotSettings';

const MOST_PLOTS = 3;

export function Plots(): ReactElement {
  const state = useRuns();
  const { model, good, reduced } = useChecked();
  const wanted = useView((view) => view.plots);
  const plotOptions = useView((view) => view.plotOptions);
  const palette = PALETTES[useApp((app) => app.theme)];
  const { shown, compared } = state;
  if (!shown?.analyses.length || !model)
    return <p className="empty">Series and line profiles are plotted here as a run goes on.</p>;

  const { time } = shown.analyses[shownIndex(state)];
  const runs = [shown, ...(compared ? [compared] : [])].map(
    ({ id, analyses }): PlottedRun => ({
      name: runOf(state, id)?.name ?? id,
      analyses,
      index: indexNearest(analyses, time),
    }),
  );
  const options = plotChoices(model.quantities, shown.analyses);
  const names = options.map(({ value }) => value);
  const suggested = suggestedPlots(names, headlinesOf(good?.scenario ?? {}, shown.analyses).plots, shown.analyses);
  const kept = wanted.filter((name) => names.includes(name));
  const plots = kept.length > 0 ? kept : suggested.slice(0, 2);
  const unused = suggested.find((name) => !plots.includes(name));
  const { extraQuantities, profiles } = shown.analyses[shown.analyses.length - 1];
  const unitOf = (choice: string): string | undefined =>
    (isProfile(choice)
      ? profiles.find(({ name }) => choice.endsWith(`:${name}`))
      : [...model.quantities, ...extraQuantities].find(({ name }) => name === choice)
    )?.unit;

  return (
    <>
      {plots.map((choice, index) => {
        const settings = plotOptions[choice] ?? defaultPlot();
        const alike = options.filter(
          ({ value }) => value !== choice && isProfile(value) === isProfile(choice) && unitOf(value) === unitOf(choice),
        );
        const series = [choice, ...settings.also.filter((name) => alike.some(({ value }) => value === name))];
        const chart = combinedChart(
          series.map((name) => runChart(name, runs, model.quantities, reduced, typedUnitsOf(good?.document))),
          settings,
        );
        const { factor } = chart.xUnit;
        const inTime = !isProfile(choice);
        return (
          <section key={index} className="plot" aria-label={`Plot ${index + 1}`}>
            <div className="cluster">
              <Select
                label={`Series of plot ${index + 1}`}
                value={choice}
                options={options}
                onChange={(next) => setPlots(plots.with(index, next))}
              />
              <span className="unit grow clip">
                {`${chart.yUnit.label} against ${chart.xTitle[0].toLowerCase()}${chart.xTitle.slice(1)}`}
              </span>
              <span className="figure">
                <PlotSettings
                  name={`plot ${index + 1}`}
                  {...{ chart, alike }}
                  options={settings}
                  onChange={(next) => setPlotOptions(choice, next)}
                />
                <IconButton
                  icon={Download}
                  label={`Save plot ${index + 1} as SVG`}
                  onClick={() => attempt(() => saveText('Save plot', choice, 'svg', chartSvg(chart)))}
                />
                {plots.length > 1 && (
                  <IconButton
                    icon={X}
                    label={`Remove plot ${index + 1}`}
                    onClick={() => setPlots(plots.toSpliced(index, 1))}
                  />
                )}
                {index === plots.length - 1 && index < MOST_PLOTS - 1 && unused && (
                  <IconButton icon={Plus} label="Add a plot" onClick={() => setPlots([...plots, unused])} />
                )}
              </span>
            </div>
            {chart.curves.length > 1 && (
              <p className="cluster key">
                {chart.curves.map(({ label: name }, at) => (
                  <span
                    key={`${at} ${name}`}
                    className="clip"
                    style={{ color: palette.series[at % palette.series.length] }}
                  >
                    — {name}
                  </span>
                ))}
              </p>
            )}
            <ChartView
              chart={chart}
              scales={chart}
              changes={inTime ? changeTimes(runOf(state, shown.id)?.scenario).map((at) => at / factor) : []}
              marker={inTime && state.cursor !== undefined ? time / factor : undefined}
              onPick={inTime ? (x) => seek(indexNearest(shown.analyses, x * factor)) : undefined}
            />
          </section>
        );
      })}
    </>
  );
}
