import { micrograph } from '../../shared/drawing/microscope/micrograph';
import { DEFAULT_MICROSCOPE } from '../../shared/physics/optics/settings';
import type { Contribution, SceneRequest } from './build';
import type { Subject } from './scene';

const DEGREE = Math.PI / 180;
const PLATES = { none: '', quarter: ', λ/4 plate', full: ', λ plate' };

export function microscopeScene(subject: Subject, { layers, fine }: SceneRequest): Contribution {
  if (!subject.frame.fields.director) return { notes: ['This model has no director for the microscope to see.'] };
  const { white, nanometres, polariser, analyser, plate, exposure, thickness } = layers.microscope;
  const { sheet, notes } = micrograph(
    subject,
    {
      ...DEFAULT_MICROSCOPE,
      light: white ? 'white' : nanometres * 1e-9,
      polariser: polariser * DEGREE,
      analyser: analyser * DEGREE,
      plate,
      exposure,
      thickness: thickness === null ? undefined : thickness * 1e-6,
    },
    fine ? 'fine' : 'live',
  );
  const label = (white ? 'White light' : `${nanometres} nm`) + PLATES[plate];
  return { sheets: [sheet], legends: [{ kind: 'polarisers', label, degrees: [polariser, analyser] }], notes };
}
