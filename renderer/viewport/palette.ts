import { CURVE_COLOURS } from '../../shared/drawing/chart';

export type Theme = 'dark' | 'light';

/** The colours of whatever is drawn on a canvas or exported, where the style sheet does not reach. */
export interface Palette {
  readonly background: string;
  readonly text: string;
  readonly muted: string;
  readonly line: string;
  readonly grid: string;
  readonly axes: readonly string[];
  readonly series: readonly string[];
}

export const PALETTES: Readonly<Record<Theme, Palette>> = {
  dark: {
    background: '#0b0e13',
    text: '#e2e7ee',
    muted: '#97a1b0',
    line: '#566174',
    grid: '#232934',
    axes: ['#f2796f', '#6fcf85', '#6aa9f7'],
    series: ['#52c7d0', '#f2a950', '#c792ea', '#7fd18a', '#f2796f', '#6aa9f7'],
  },
  light: {
    background: '#ffffff',
    text: '#1b222d',
    muted: '#5a6474',
    line: '#8a93a3',
    grid: '#e3e6ec',
    axes: ['#c8382c', '#23863c', '#2166c4'],
    series: CURVE_COLOURS,
  },
};

export const FONT = '"Inter Variable", system-ui, sans-serif';
