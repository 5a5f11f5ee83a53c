import type { ScenarioDocument } from './document';

export interface Example {
  /** The name of its file in assets/examples, without the extension. */
  readonly id: string;
  readonly document: ScenarioDocument;
}

const files = import.meta.glob<ScenarioDocument>('../../assets/examples/*.json', { eager: true, import: 'default' });

export const examples: readonly Example[] = Object.entries(files).map(([path, document]) => ({
  id: path.replace(/^.*\/|\.json$/g, ''),
  document,
}));
