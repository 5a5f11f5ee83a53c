import { basename, dirname, join } from 'node:path';
import type { Assets } from '../../shared/core/assets';
import type { Json } from '../../shared/core/frame';
import { referencedFiles } from '../../shared/run/parse';
import { isRecord, type ScenarioDocument } from '../../shared/scenario/document';
import { jsonText } from '../files/write';
import { type ExportPlan, namesFile, planOf } from './plan';

function renamed(value: Json, names: ReadonlyMap<string, string>): Json {
  if (Array.isArray(value)) return value.map((item) => renamed(item, names));
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).map(([key, child]) => {
    const isName = typeof child === 'string' && /(^|\.)file$/i.test(key);
    return [key, isName ? (names.get(child) ?? child) : renamed(child, names)];
  });
  return Object.fromEntries(entries);
}

/**
 * The document with its files under plain names inside `folder`, whatever paths it had for them, and those files by
 * their new names. Files that lay together stay together, since some formats come in pairs.
 */
export function portable(
  document: ScenarioDocument,
  assets: Assets,
  folder: string,
): { document: ScenarioDocument; assets: Assets } {
  const used = referencedFiles(document).filter((name) => assets.has(name));
  const names = new Map<string, string>();
  const places: string[] = [];
  for (const name of used) {
    const cut = Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1;
    if (!places.includes(name.slice(0, cut))) places.push(name.slice(0, cut));
    const place = places.indexOf(name.slice(0, cut));
    const plain =
      name
        .slice(cut)
        .replace(/[^\w.-]|^\.|\.$/g, '_')
        .slice(-120) || '_';
    const path = `${folder}/${place > 0 ? `${place}/` : ''}${plain}`;
    const taken = [...names.values()].some((other) => other.toLowerCase() === path.toLowerCase());
    names.set(name, taken ? `${folder}/copy-${names.size}/${plain}` : path);
  }
  return {
    document: renamed(document, names) as ScenarioDocument,
    assets: new Map([...names].map(([old, name]) => [name, assets.get(old) ?? new Uint8Array()])),
  };
}

/** A scenario as a JSON file, with the files that it names in a folder beside it. */
export function planScenario(document: ScenarioDocument, assets: Assets, out: string): ExportPlan {
  const path = namesFile(out, '.json') ? out : join(out, 'scenario.json');
  const copy = portable(document, assets, `${basename(path).slice(0, -5)}-files`);
  const text = jsonText(copy.document);
  const files = [...copy.assets].map(([name, bytes]) => ({ path: join(dirname(path), name), content: () => bytes }));
  const bytes = [...copy.assets.values()].reduce((size, { length }) => size + length, Buffer.byteLength(text));
  return planOf([{ path, content: () => text }, ...files], bytes);
}
