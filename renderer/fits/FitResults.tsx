import { Download } from 'lucide-react';
import type { ReactElement } from 'react';
import {
  describeEstimate,
  describeMatch,
  type FitChart,
  fitCharts,
  fitSvg,
  residualsCsv,
} from '../../shared/run/fits/figures';
import type { Fit } from '../../shared/run/fits/fit';
import type { FitReport } from '../../shared/run/fits/report';
import { Button } from '../controls/Button';
import { Note } from '../controls/layout';
import { ChartView } from '../plots/ChartView';
import { useApp } from '../state/app';
import { saveText } from '../state/files';
import { attempt } from '../state/notices';
import type { Sweepable } from '../sweeps/parameters';
import { PALETTES } from '../viewport/palette';

function Figure({ chart, keyed }: { readonly chart: FitChart; readonly keyed: boolean }): ReactElement {
  const palette = PALETTES[useApp((app) => app.theme)];
  return (
    <section className="plot" aria-label={chart.yTitle}>
      <div className="cluster key">
        <span className="unit grow clip">{`${chart.yTitle} against t${chart.xTitle.slice(1)}`}</span>
        {keyed &&
          chart.curves.map(({ label }, index) => (
            <span key={label} style={{ color: palette.series[index] }}>
              {label}
            </span>
          ))}
      </div>
      <ChartView chart={chart} />
    </section>
  );
}

interface FitResultsProps {
  readonly fit: Fit;
  readonly report?: FitReport;
  readonly known: readonly Sweepable[];
}

function Estimates({ fit, report, known }: Required<FitResultsProps>): ReactElement {
  const labelOf = (key: string): string => known.find(({ value }) => value === key)?.label ?? key;
  const worded = (text: string): string =>
    fit.parameters.reduce((words, { key }) => words.replaceAll(key, labelOf(key)), text);
  const save = (title: string, extension: 'svg' | 'csv', text: () => string) => () =>
    attempt(() => saveText(title, `${fit.title} fit`, extension, text()));
  return (
    <>
      <table aria-label="Fitted values">
        <thead>
          <tr>
            {['Value', 'Start', 'Fitted', '95% interval'].map((title) => (
              <th key={title}>{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {report.estimates.map((estimate) => (
            <tr key={estimate.parameter.key}>
              {[labelOf(estimate.parameter.key), ...describeEstimate(estimate)].map((cell, at) => (
                <td key={at}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {report.cautions.map((caution) => (
        <Note key={caution} tone="warning">
          {worded(caution)}
        </Note>
      ))}
      <div className="cluster">
        <span className="help grow">{describeMatch(fit, report)}</span>
        <Button icon={Download} onClick={save('Save the figure', 'svg', () => fitSvg(fit, report))}>
          Figure
        </Button>
        <Button icon={Download} onClick={save('Save the residuals', 'csv', () => residualsCsv(fit, report))}>
          Residuals
        </Button>
      </div>
    </>
  );
}

/** The measurements, and once there is a run the best match so far with its residuals and values. */
export function FitResults({ fit, report, known }: FitResultsProps): ReactElement {
  return (
    <>
      <div className="fit-charts">
        {fitCharts(fit, report).map((chart, at) => (
          <Figure key={at} chart={chart} keyed={at === 0} />
        ))}
      </div>
      {report && <Estimates {...{ fit, report, known }} />}
    </>
  );
}
