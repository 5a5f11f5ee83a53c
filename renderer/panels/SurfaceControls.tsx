import type { ReactElement } from 'react';
import { AXIS_NAMES } from '../../shared/core/vector';
import { Select, Slider } from '../controls/inputs';
import { Row, Section } from '../controls/layout';
import { setLayer, useView } from '../state/view';

/** Ways to see what lies inside or behind the surfaces of a 3D view. */
export function SurfaceControls(): ReactElement {
  const { surfaces, plane } = useView((view) => view.layers);
  const opacity = (label: string, key: 'isosurface' | 'solids'): ReactElement => (
    <Row label={label} help="How opaque they are.">
      <Slider
        label={`Opacity of ${label.toLowerCase()}`}
        value={Math.round(100 * surfaces[key])}
        range={[5, 100, 1]}
        shown={`${Math.round(100 * surfaces[key])}%`}
        onChange={(percent) => setLayer('surfaces', { [key]: percent / 100 })}
      />
    </Row>
  );
  const sides = [
    { value: 'none', label: 'Nothing' },
    { value: 'high', label: `Higher ${AXIS_NAMES[plane]}` },
    { value: 'low', label: `Lower ${AXIS_NAMES[plane]}` },
  ] as const;
  return (
    <Section title="Opacity and clipping">
      {opacity('Isosurfaces', 'isosurface')}
      {opacity('Solids', 'solids')}
      <Row label="Cut away" help="Surfaces are cut at the plane that is chosen under Planes.">
        <Select
          label="Cut away"
          value={surfaces.clip}
          options={sides}
          onChange={(clip) => setLayer('surfaces', { clip })}
        />
      </Row>
    </Section>
  );
}
