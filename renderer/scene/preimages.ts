import { cellCount, forEachCell, type Grid } from '../../shared/core/grid';
import { type Vec3, vec3 } from '../../shared/core/vector';
import { axisColour, directorColour } from '../../shared/drawing/colour-maps';
import { fieldSampler } from '../../shared/drawing/drawable';
import { isHeadless } from '../../shared/drawing/headless';
import { addIsosurface } from './isosurface';
import { MeshBuilder } from './mesh-builder';
import type { Mesh, Subject } from './scene';
import type { Layers } from './settings';

const DEGREE = Math.PI / 180;
const MAX_REFINED_CELLS = 1_500_000;

/** The regions where the director lies near each of some directions. Those of a hopfion are linked loops. */
export function preimageMesh(subject: Subject, { count, polar, azimuth, tolerance }: Layers['preimages']): Mesh {
  const { grid } = subject.frame;
  // A preimage is often thinner than a cell, and would break into beads on the grid itself.
  const fine = 8 * cellCount(grid) <= MAX_REFINED_CELLS ? 2 : 1;
  const refined: Grid = { ...grid, cells: vec3((axis) => fine * grid.cells[axis]) };
  const sample = fieldSampler(subject, 'director');
  const director = new Float32Array(3 * cellCount(refined));
  forEachCell(refined, (cell, i, j, k) => {
    director.set(sample([(i + 0.5) / fine, (j + 0.5) / fine, (k + 0.5) / fine]), 3 * cell);
  });

  const signed = !isHeadless(subject.frame, 'director');
  const mesh = new MeshBuilder();
  const chords = new Float32Array(cellCount(refined));
  for (let index = 0; index < count; index++) {
    const [theta, phi] = [polar * DEGREE, (azimuth + ((signed ? 360 : 180) * index) / count) * DEGREE];
    const target: Vec3 = [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)];
    for (let cell = 0, at = 0; cell < chords.length; cell++, at += 3) {
      const cosine = director[at] * target[0] + director[at + 1] * target[1] + director[at + 2] * target[2];
      chords[cell] = Math.sqrt(Math.max(0, 2 - 2 * (signed ? cosine : Math.abs(cosine))));
    }
    const colour = signed ? directorColour(target) : axisColour(target);
    addIsosurface(mesh, refined, chords, 2 * Math.sin((tolerance * DEGREE) / 2), {
      colourAt: () => colour,
      cellSize: 1 / fine,
    });
  }
  return mesh.build('preimages', 'glossy');
}
