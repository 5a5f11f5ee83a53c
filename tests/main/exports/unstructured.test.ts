import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import capillary from '../../../assets/examples/capillary-defects.json';
import { runSource } from '../../../main/exports/source';
import { planUnstructured } from '../../../main/exports/unstructured';
import { readProject } from '../../../main/projects/open';
import { writeVtu } from '../../../shared/formats/vtu-writer';
import { withValues } from '../../../shared/scenario/document';
import { halfDefect } from '../../../verification/q-tensor/sections';
import { mesogenJson, outputOf, ROOT, scratch, writeJson } from '../../support/cli';

const at = scratch();
const total = (values) => values.reduce((sum, value) => sum + value);
const readBack = async (...paths) =>
  JSON.parse(await outputOf('/usr/bin/python3', [`${ROOT}tests/support/read_exports.py`, ...paths]));

async function exported(name, scenario) {
  await mesogenJson(['run', writeJson(at(`${name}.json`), scenario), '--out', at(name)]);
  const { files } = await mesogenJson(['export', at(name), '--format', 'vtu', '--out', at(name, 'vtu')]);
  const [, last, index] = await readBack(...files);
  expect(index.map(({ file }) => file)).toEqual(['frame-0000.vtu', 'frame-0001.vtu']);
  return last;
}

test('VTK reads triangles that cover the cell, with the values that the project holds', async () => {
  const file = await exported(
    'flat',
    halfDefect({ scheme: { kind: 'adaptive-mesh', spacing: '5 nm', highestDegree: 4 } }, 20e-9, 4),
  );
  const project = await readProject(at('flat', 'run.mesogen'));
  const { unstructured, overlays } = await runSource(project).frame(1);
  await project.close();
  expect(overlays.mesh.length).toBe(6 * 56);
  expect(file.points).toEqual([...unstructured.points]);
  expect(file.arrays.degree).toEqual([...unstructured.fields.degree.data]);
  expect(Object.keys(file.arrays).sort()).toEqual(['biaxiality', 'degree', 'director', 'order', 'q']);
  expect(file.arrays.q.length).toBe(3 * file.points.length);
  expect(total(file.areas) / 20e-9 ** 2).toBeCloseTo(1, 5);
  expect(file.time).toBe(1);
});

test("VTK finds the capillary's wedges and hexahedra the right way out", async () => {
  const small = { 'scheme.radial': 4, 'scheme.axial': 4, changes: null, run: { duration: 1, frames: 1 } };
  const file = await exported('tube', withValues(capillary, { grid: { cells: [5, 5, 4], spacing: 10 }, ...small }));
  expect(new Set(file.types)).toEqual(new Set([12, 13]));
  expect(Math.min(...file.volumes)).toBeGreaterThan(0);
  expect(total(file.volumes) / (40 * 400 * 2 * Math.SQRT2)).toBeCloseTo(1, 5);
});

test('particles become vertices', async () => {
  const points = Float64Array.of(0, 1, 2, 3, 4, 5);
  writeFileSync(
    at('cloud.vtu'),
    writeVtu({ points }, [{ name: 'a<b', components: 1, data: Float32Array.of(7, 8), unit: 'V' }], 2),
  );
  expect((await readBack(at('cloud.vtu')))[0]).toMatchObject({
    points: [...points],
    types: [1, 1],
    arrays: { 'a<b': [7, 8] },
  });
});

test('a frame on the grid alone is refused, with the format to use', async () => {
  const fieldNames = async () => ({ stored: ['director'], omitted: [] });
  const source = { frame: async () => ({ fields: {} }), fieldNames, quantities: [] };
  await expect(planUnstructured(source, { path: at('none.vtu'), frames: [0] })).rejects.toThrow(
    /no mesh or particles. Use vti/,
  );
});
