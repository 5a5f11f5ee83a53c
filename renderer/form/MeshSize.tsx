import { type ReactElement, useEffect, useState } from 'react';
import { formatNumber } from '../../shared/core/numbers';
import { readableUnit, unitIn } from '../../shared/drawing/units';
import { formatPath } from '../../shared/scenario/document';
import { Button } from '../controls/Button';
import { Row } from '../controls/layout';
import type { ImportedMesh } from '../scene/imported-meshes';
import { useProject } from '../state/project';
import { edit, useChecked } from '../state/scenario';
import { painter } from '../state/sources';
import { writtenLength } from './box';
import { asRecord, type Place, withKey } from './schema';

/** How large an imported mesh is as it lies in the box, with the way to make it fit. */
export function MeshSize({ place }: { readonly place: Place }): ReactElement | null {
  const { root, good, reduced } = useChecked();
  const project = useProject((state) => state.serial);
  const [mesh, setMesh] = useState<Omit<ImportedMesh, 'edges'>>();
  const path = formatPath(place.path);
  useEffect(() => {
    if (!good) return;
    let isLatest = true;
    // A file that cannot be read is reported beside its own field.
    const measuring = painter
      .meshSize({ project, document: good.document }, good.plan.grid, path)
      .catch(() => undefined);
    void measuring.then((found) => isLatest && setMesh(found));
    return () => {
      isLatest = false;
    };
  }, [project, good, path]);
  if (!mesh || !root) return null;
  const { factor, label } = readableUnit(unitIn('m', reduced), Math.max(...mesh.size));
  const fit = (): void =>
    edit(
      place.with({
        ...withKey(asRecord(place.value), 'center', undefined),
        scale: writtenLength(root, mesh.fittingUnit),
      }),
    );
  return (
    <Row wide label="Size" help="Along x, y and z. Fit centres the mesh and scales it to the box.">
      <output className="grow" aria-label="Size of the mesh">
        {`${mesh.size.map((side) => formatNumber(side / factor)).join(' × ')} ${label}`}
      </output>
      <Button onClick={fit}>Fit</Button>
    </Row>
  );
}
