import type { z } from 'zod';
import { formatNumber } from '../../core/numbers';
import {
  apertureOf,
  condenserOf,
  excitationOf,
  isFluorescence,
  microscopeSchema,
  usesWaves,
} from '../../physics/optics/settings';
import { quantity } from '../../scenario/parameters';
import type { Drawable } from '../drawable';
import { formatValue } from '../units';

export const micrographSchema = microscopeSchema.extend({
  thickness: quantity('µm', {
    label: 'Thickness',
    help: 'Shows the field as if the cell were this thick.',
    min: 1e-9,
    max: 1e-3,
  }).optional(),
});

/** SI, with angles in radians. */
export type MicrographSettings = z.output<typeof micrographSchema>;

/** For a frame in reduced units, in metres. It is about half a wave of 5CB, which gives the brightest brushes. */
const ASSUMED_THICKNESS = 1.5e-6;

/** The edge of a cell as the light sees it, in metres, with a note if that is not the frame's own. */
export function opticalScale(
  { frame: { grid }, reduced }: Pick<Drawable, 'frame' | 'reduced'>,
  settings: Pick<MicrographSettings, 'thickness'>,
): { spacing: number; notes: string[] } {
  const thickness = settings.thickness ?? (reduced ? ASSUMED_THICKNESS : undefined);
  if (thickness === undefined) return { spacing: grid.spacing, notes: [] };
  return { spacing: thickness / grid.cells[2], notes: [`Seen as if ${formatNumber(thickness / 1e-6, 6)} µm thick.`] };
}

const LAMP_NAMES = { daylight: 'White light', halogen: 'Halogen', led: 'LED' };

/** The light, as a caption names it. */
export function describeLight(settings: MicrographSettings): string {
  const { mode, light, lamp } = settings;
  if (!isFluorescence(mode)) return light === 'white' ? LAMP_NAMES[lamp] : formatValue(light, 'm');
  return `${mode === 'confocal' ? 'Confocal' : 'Three-photon'}, ${formatValue(excitationOf(settings), 'm')}`;
}

/** The lenses, as parts of a caption. Straight rays have none. */
export function describeLenses(settings: MicrographSettings): string[] {
  const objective = `NA ${formatNumber(apertureOf(settings))}`;
  if (!usesWaves(settings)) return isFluorescence(settings.mode) ? [objective] : [];
  const focus = settings.focus === 0 ? [] : [`focus ${formatNumber(settings.focus / 1e-6)} µm`];
  return [objective, `condenser ${formatNumber(condenserOf(settings))}`, ...focus];
}
