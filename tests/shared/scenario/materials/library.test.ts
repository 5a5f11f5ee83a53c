import { expect, test } from 'vitest';
import example from '../../../../assets/examples/skyrmion-poiseuille.json';
import { materialSchema } from '../../../../shared/scenario/material';
import { materialBlock, materialLibrary, sourceOf } from '../../../../shared/scenario/materials/library';
import { parseSavedMaterial } from '../../../../shared/scenario/materials/saved';

const preset = (name) => materialLibrary.find(({ id }) => id === name);

test.each(materialLibrary)('$name is a valid saved material with a source for every value', ({ id: _, ...saved }) => {
  expect(parseSavedMaterial(saved)).toEqual(saved);
  expect(Object.keys(saved.material).filter((key) => !sourceOf(saved, key))).toEqual([]);
});

test.each(['5cb', 'amaral', 'dual-frequency', 'generic-blend'])("%s is complete and obeys Parodi's relation", (id) => {
  const { material, missing } = materialBlock(preset(id));
  const { alpha2, alpha3, alpha5, alpha6 } = materialSchema.parse(material);
  expect(missing).toEqual([]);
  expect(Math.abs((alpha6 - alpha5) / (alpha2 + alpha3) - 1)).toBeLessThan(0.01);
});

test("the model fluid is the headline scenario's, and the pitch outlasts a change of material", () => {
  expect(materialBlock(preset('amaral'), example.material).material).toEqual(example.material);
});

test('missing values are asked for, never borrowed', () => {
  const { material, missing } = materialBlock(preset('zli-2806'), example.material);
  expect(material).not.toHaveProperty('alpha1');
  expect(missing.map(({ path }) => path)).toEqual([1, 2, 3, 4, 5, 6].map((index) => `material.alpha${index}`));
  expect(missing[0].message).toMatch(/ZLI-2806 has no known value for α1/);
});

test("a user's material keeps its units and gains no values; a wrong one is refused by key", () => {
  expect(parseSavedMaterial({ name: ' Mine ', material: { K11: '7 pN' } })).toEqual({
    version: 1,
    name: 'Mine',
    description: '',
    material: { k11: '7 pN' },
    sources: [],
  });
  expect(() => parseSavedMaterial({ name: 'Mine', material: { k11: '7 V' } })).toThrow(/material.k11: .*unit/);
  expect(() => parseSavedMaterial({ material: {} })).toThrow(/^name: /);
});
