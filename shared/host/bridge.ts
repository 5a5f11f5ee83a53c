import type { ChosenFile } from './calls';
import type { Transport } from './client';
import type { CommandId } from './commands';

/** Every IPC channel that Electron carries. */
export const CHANNELS = { call: 'mesogen:call', drop: 'mesogen:drop', signal: 'mesogen:signal' } as const;

/** What the main process tells the window unasked. */
export type Signal =
  | { readonly kind: 'command'; readonly id: CommandId }
  | { readonly kind: 'open'; readonly file: ChosenFile }
  | { readonly kind: 'resume'; readonly run: string }
  | { readonly kind: 'close' };

/** What the preload script exposes as `window.mesogen`. A browser has none. */
export interface Bridge {
  readonly call: Transport;
  /** Lets the main process reach a file that the user dropped on the window. */
  drop(file: File): Promise<ChosenFile>;
  onSignal(listener: (signal: Signal) => void): void;
}
