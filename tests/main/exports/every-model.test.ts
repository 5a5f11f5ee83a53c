import { parseXml } from '@rgrove/parse-xml';
import { expect, test } from 'vitest';
import { quantitiesOf } from '../../../main/sessions/outputs';
import { cellCount } from '../../../shared/core/grid';
import { previewSvg } from '../../../shared/drawing/preview';
import { fieldSetOf } from '../../../shared/formats/field-set';
import { readFieldFile } from '../../../shared/formats/read-field';
import { fieldFormats } from '../../../shared/formats/write-field';
import { models } from '../../../shared/models/registry';
import { parseScenario } from '../../../shared/run/parse';
import { examples } from '../../../shared/scenario/examples';

const compute = { backend: 'cpu', precision: 'f32' };

const shown = models.filter(({ id }) => examples.some(({ document }) => document.model === id));

test.each(shown.map((model) => [model.id, model]))('the smallest example of %s is drawn and exported', (id, model) => {
  const size = (document) => cellCount(model.plan(parseScenario(document), compute).grid);
  const [scenario] = examples
    .map(({ document }) => document)
    .filter((document) => document.model === id)
    .sort((a, b) => size(a) - size(b));
  const { frame } = model.preview(parseScenario(scenario), new Map());
  const { quantities, reduced } = quantitiesOf({ scenario });
  const picture = previewSvg({ title: '', subtitle: '', frame, quantities, reduced });
  expect(parseXml(picture).root.children.some(({ name }) => name === 'image')).toBe(true);
  expect(picture.replace(/href="[^"]*"/g, '')).not.toMatch(reduced ? /NaN|undefined|[( ][µnm]?m[)<]/ : /NaN|undefined/);
  const set = fieldSetOf(frame, quantities);
  for (const format of fieldFormats.filter((known) => ['vti', 'npz'].includes(known.id))) {
    const { cells, arrays } = readFieldFile('', new Map([['', format.write(set, reduced)]]));
    expect([cells, arrays.map(({ name }) => name)]).toEqual([set.cells, set.arrays.map(({ name }) => name)]);
    for (const [at, { data }] of arrays.entries())
      expect(data.every((value, index) => Object.is(value, set.arrays[at].data[index]))).toBe(true);
  }
});
