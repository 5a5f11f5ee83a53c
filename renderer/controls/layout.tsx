import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import { Fragment, type ReactElement, type ReactNode } from 'react';

interface RowProps {
  readonly label: string;
  readonly help?: string;
  /** Puts the label above the controls instead of beside them. */
  readonly wide?: boolean;
  readonly notes?: ReactNode;
  readonly children: ReactNode;
}

export function Row({ label, help, wide, notes, children }: RowProps): ReactElement {
  return (
    <div className={wide ? 'row wide' : 'row'} title={help} data-help={help && `${label}: ${help}`}>
      <span className="label">{label}</span>
      <span className="cluster">{children}</span>
      {notes}
    </div>
  );
}

interface SectionProps {
  readonly title: string;
  readonly help?: string;
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

export function Section({ title, help, actions, children }: SectionProps): ReactElement {
  return (
    <section className="section" aria-label={title} data-help={help && `${title}: ${help}`}>
      <header title={help}>
        <h3>{title}</h3>
        {actions}
      </header>
      {children}
    </section>
  );
}

export type Tone = 'info' | 'warning' | 'error';
export const TONE_ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert } as const;

export function Note({ tone, children }: { readonly tone: Tone; readonly children: ReactNode }): ReactElement {
  const Icon = TONE_ICONS[tone];
  return (
    <p className={`note ${tone}`} role={tone === 'error' ? 'alert' : undefined}>
      <Icon aria-hidden />
      <span>{children}</span>
    </p>
  );
}

export interface Readout {
  readonly label: string;
  readonly value: string;
  readonly help?: string;
}

export function Readouts({ items }: { readonly items: readonly Readout[] }): ReactElement {
  return (
    <dl className="readouts">
      {items.map(({ label, value, help }) => (
        <Fragment key={label}>
          <dt title={help}>{label}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
