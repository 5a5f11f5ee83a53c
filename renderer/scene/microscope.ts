import type { Axis } from '../../shared/core/vector';
import { type MicroscopePicture, micrograph } from '../../shared/drawing/microscope/micrograph';
import { describeLenses, describeLight, type MicrographSettings } from '../../shared/drawing/microscope/settings';
import { planeLevel } from '../../shared/drawing/plane';
import { DEFAULT_MICROSCOPE, isFluorescence } from '../../shared/physics/optics/settings';
import type { Contribution, SceneRequest } from './build';
import type { Subject } from './scene';
import type { Layers, PaneKind } from './settings';

const DEGREE = Math.PI / 180;
const PLATES = { none: [], quarter: ['λ/4 plate'], full: ['λ plate'] };

/** The normal of what a flat view shows. Transmitted light is always seen along z. */
export const normalOf = (kind: PaneKind, { plane, microscope }: Layers): Axis =>
  kind === 'microscope' && !isFluorescence(microscope.mode) ? 2 : plane;

/** The settings of the finished picture. Without an analyser there is nothing to see but by wave optics. */
export function settingsOf(layer: Layers['microscope']): MicrographSettings {
  const { mode, lamp, whiteBalance, plate, condenser, exposure, thickness, excitation } = layer;
  return {
    ...DEFAULT_MICROSCOPE,
    ...{ mode, lamp, whiteBalance, plate, condenser, exposure },
    optics: layer.waves || mode !== 'polarisers' ? 'wave' : 'jones',
    light: layer.white ? 'white' : layer.nanometres * 1e-9,
    polariser: layer.polariser * DEGREE,
    analyser: layer.analyser * DEGREE,
    aperture: isFluorescence(mode) ? layer.sectionAperture : layer.aperture,
    focus: layer.focus * 1e-6,
    excitation: excitation === null ? undefined : excitation * 1e-9,
    thickness: thickness === null ? undefined : thickness * 1e-6,
  };
}

/** A picture with the legend of the settings that it was taken with. */
export function microscopeContribution(
  { sheet, notes }: MicroscopePicture,
  settings: MicrographSettings,
): Contribution {
  const { mode, plate, polariser, analyser } = settings;
  const parts = [
    describeLight(settings),
    ...(mode === 'polarisers' ? PLATES[plate] : []),
    ...describeLenses(settings).slice(0, 1),
  ];
  const angles = mode === 'polarisers' ? [polariser, analyser] : mode === 'bright-field' ? [] : [polariser];
  const degrees = angles.map((angle) => angle / DEGREE);
  return { sheets: [sheet], legends: [{ kind: 'polarisers', label: parts.join(', '), degrees }], notes };
}

/** What the microscope shows at once. Wave optics takes seconds, so straight rays stand in for it. */
export function microscopeScene(subject: Subject, { layers, fine }: SceneRequest): Contribution {
  if (subject.frame.omitted?.includes('director')) return {};
  if (!subject.frame.fields.director) return { notes: ['This model has no director for the microscope to see.'] };
  const wanted = settingsOf(layers.microscope);
  const standIn = wanted.mode === 'bright-field' || wanted.mode === 'one-polariser';
  const crossed = { mode: 'polarisers', analyser: wanted.polariser + Math.PI / 2, plate: 'none' } as const;
  const settings: MicrographSettings = { ...wanted, optics: 'jones', ...(standIn && crossed) };
  const section = { axis: layers.plane, at: planeLevel(subject.frame.grid, layers.plane, layers.at[layers.plane]) };
  const { sheet, notes } = micrograph(subject, settings, fine ? 'fine' : 'live', section);
  const caveat = standIn ? ['Between crossed polarisers, until wave optics has drawn this frame.'] : [];
  return microscopeContribution({ sheet, notes: [...notes, ...caveat] }, settings);
}
