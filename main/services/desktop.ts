import type { Finding } from '../../shared/run/doctor/findings';

export interface FileRequest {
  readonly mode: 'open' | 'save';
  readonly title: string;
  readonly extensions: readonly string[];
  readonly suggestedName: string;
}

/** What the services need from whichever shell they run in. */
export interface Desktop {
  /** How the user chooses files: in a native dialog, or by name inside the one folder that they asked to serve. */
  readonly files: { choose(request: FileRequest): Promise<string | undefined> } | { readonly folder: string };
  /** A browser's page does these three for itself. */
  keepAwake?(awake: boolean): void;
  notify?(title: string, body: string): void;
  closeWindow?(): void;
  /** What the shell adds to the doctor's report. */
  facts?(): readonly Finding[];
}
