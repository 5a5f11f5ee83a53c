import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson } from '../support/cli';

// A list gives, for each place, the names that are found there: { "mesogen run": ["--out", "--set"] }.

/** Makes a list of [place, name] pairs. */
export function listOf(pairs) {
  const list = {};
  for (const [place, name] of pairs) {
    list[place] ??= [];
    if (!list[place].includes(name)) list[place].push(name);
  }
  return list;
}

/** What a released list has and the present one lacks. */
export const lostNames = (released, present) =>
  Object.entries(released).flatMap(([place, names]) =>
    names.filter((name) => !present[place]?.includes(name)).map((name) => `${place}: ${name}`),
  );

/** The keys of a JSON value at every depth. The items of an array share a place. */
export function* keysIn(value, place) {
  if (Array.isArray(value)) {
    for (const item of value) yield* keysIn(item, `${place}[]`);
  } else if (typeof value === 'object' && value !== null) {
    for (const [key, item] of Object.entries(value)) {
      yield [place, key];
      yield* keysIn(item, `${place}.${key}`);
    }
  }
}

/** The headings of a table, with their units. */
export const columnsOf = (path) =>
  readFileSync(path, 'utf8')
    .split(/\r?\n/)[0]
    .match(/"[^"]*"|[^,]+/g);

/** The arrays of a VTI file, each with its number of components. */
export const arraysOf = (path) =>
  [...readFileSync(path, 'latin1').matchAll(/<(?:Data)?Array [^>]*>/g)].map(([tag]) => {
    const components = /NumberOfComponents="(\d+)"/.exec(tag)?.[1] ?? 1;
    return `${/Name="([^"]*)"/.exec(tag)[1]} (${components})`;
  });

/** The names in the files that a run writes into its folder. */
export const outputNames = (folder) => ({
  ...listOf(keysIn(readJson(join(folder, 'summary.json')), 'summary.json')),
  'series.csv': columnsOf(join(folder, 'series.csv')),
  'final.vti': arraysOf(join(folder, 'final.vti')),
});
