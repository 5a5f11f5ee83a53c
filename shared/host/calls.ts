import { z } from 'zod';
import type { Analysis, Frame, Json } from '../core/frame';
import type { RunInfo, SavedSweep } from '../formats/project-manifest';
import type { Finding } from '../run/doctor/findings';
import type { Job } from '../run/job';
import type { Replay } from '../run/replay';
import { pointResultSchema, type SweepResults } from '../run/sweeps/result';
import type { Sweep } from '../run/sweeps/sweep';
import type { ScenarioDocument } from '../scenario/document';
import {
  compute,
  device,
  document,
  frameRecord,
  outcome,
  type Preferences,
  planReport,
  preferences,
  resumePoint,
  vary,
} from './payloads';

const nothing = z.strictObject({});
const text = z.string().max(1024);
const ticket = z.uuid();
const run = z.string().max(64);
const index = z.int().min(0);
const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array);
/** Whether the file is to be read or written, and what its name may end in. No ending asks for a new folder. */
const purpose = {
  mode: z.enum(['open', 'save']),
  extensions: z.array(
    z.enum(['mesogen', 'json', 'png', 'svg', 'gif', 'mp4', 'webm', 'zip', 'csv', 'vti', 'vtu', 'npz', 'ovf', 'txt']),
  ),
};

/** `frame` is one frame's index. Without it, every `stride`th frame goes into a folder. */
const dataRequest = { run, format: text, field: text.optional(), frame: index.optional(), stride: z.int().min(1) };

/** Everything that the window may ask of the main process. No call takes a path. */
export const CALLS = {
  'app.describe': nothing,
  'app.prefer': preferences.partial(),
  'app.examine': nothing,
  'app.log': z.strictObject({ message: z.string().max(10_000) }),
  'app.close': nothing,

  'files.choose': z.strictObject({ ...purpose, title: text, suggestedName: text }),
  'files.list': z.strictObject({ extensions: purpose.extensions }),
  'files.name': z.strictObject({ ...purpose, name: text }),
  'files.write': z.strictObject({ ticket, position: index, bytes }),
  'files.finish': z.strictObject({ ticket, keep: z.boolean() }),

  'project.current': nothing,
  'project.create': z.strictObject({ document }),
  'project.open': z.strictObject({ ticket }),
  'project.salvage': z.strictObject({ ticket, target: ticket }),
  'project.recover': z.strictObject({ id: z.uuid() }),
  'project.discard': z.strictObject({ id: z.uuid() }),
  'project.update': z
    .strictObject({
      document,
      view: z.json() as z.ZodType<Json>,
      notes: z.string().max(100_000),
      /** The view has changed in more than its looks, as by a fit, and is to be kept like an edit. */
      viewIsWork: z.boolean(),
    })
    .partial(),
  'project.save': z.strictObject({ ticket: ticket.optional() }),
  'project.close': nothing,
  'project.addAsset': z.strictObject({ name: text.min(1), bytes }),
  'project.assets': z.strictObject({ names: z.array(text).max(2000) }),

  'runs.enqueue': z.strictObject({ document, compute }),
  'runs.branch': z.strictObject({ run, checkpoint: text, document, compute }),
  'runs.wayToFrame': z.strictObject({ run, frame: index, document, compute }),
  'runs.replay': z.strictObject({ run, frame: index }),
  'runs.branchFromState': z.strictObject({ run, record: frameRecord, point: resumePoint, document, compute }),
  'runs.extend': z.strictObject({ run, duration: z.number().positive() }),
  'runs.rename': z.strictObject({ run, name: text.min(1) }),
  'runs.remove': z.strictObject({ run }),
  'runs.begin': z.strictObject({ run, compute }),
  'runs.started': z.strictObject({ ticket, device, plan: planReport }),
  'runs.addFrame': z.strictObject({ ticket, record: frameRecord }),
  'runs.addCheckpoint': z.strictObject({ ticket, point: resumePoint }),
  'runs.revise': z.strictObject({ ticket, document }),
  'runs.end': z.strictObject({ ticket, outcome }),
  'runs.frame': z.strictObject({ run, index }),
  'runs.analyses': z.strictObject({ run }),

  'exports.size': z.strictObject(dataRequest),
  'exports.write': z.strictObject({ ...dataRequest, ticket }),
  'exports.scenario': z.strictObject({ run: run.optional(), ticket }),

  'sweeps.open': z.strictObject({ document, vary, compute, start: z.boolean() }),
  'sweeps.keep': z.strictObject({ point: index, result: pointResultSchema, last: frameRecord.optional() }),
  'sweeps.show': z.strictObject({ point: index }),
  'sweeps.list': nothing,
  'sweeps.remove': z.strictObject({ created: text }),
  'sweeps.end': nothing,
  'sweeps.save': z.strictObject({ ticket, plot: text.optional(), against: text.optional() }),

  'tasks.status': z.strictObject({ task: ticket }),
  'tasks.cancel': z.strictObject({ task: ticket }),
} as const;

export type CallName = keyof typeof CALLS;
export type CallInput<Name extends CallName> = z.output<(typeof CALLS)[Name]>;
export type FileExtension = CallInput<'files.list'>['extensions'][number];

/** A file that the user chose. The ticket is the only way to reach it; the path is for showing. */
export interface ChosenFile {
  readonly ticket: string;
  readonly name: string;
  readonly path: string;
  readonly exists: boolean;
}

export interface AppInfo {
  readonly version: string;
  readonly logPath: string;
  /** The served folder, where there are no native dialogs. */
  readonly folder?: string;
  readonly preferences: Preferences;
  readonly recents: readonly { readonly title: string; readonly unsavedWork: boolean; readonly file: ChosenFile }[];
  /** Projects that were left without ever being saved. */
  readonly left: readonly {
    readonly id: string;
    readonly name: string;
    readonly changed: string;
    readonly runs: number;
  }[];
}

export interface ProjectInfo {
  /** Undefined until it is first saved. */
  readonly path?: string;
  readonly unsaved: boolean;
  readonly document: ScenarioDocument;
  readonly view: Json;
  readonly notes: string;
  readonly runs: readonly RunInfo[];
  /** What was recovered or found damaged on opening. Told once. */
  readonly warnings: readonly string[];
}

export type NamedBytes = readonly (readonly [name: string, bytes: Uint8Array])[];

interface Answers {
  'app.describe': AppInfo;
  'app.examine': readonly Finding[];
  'files.choose': ChosenFile | undefined;
  'files.list': readonly { readonly name: string; readonly bytes: number; readonly modified: number }[];
  'files.name': ChosenFile;
  'project.current': ProjectInfo | undefined;
  'project.create': ProjectInfo;
  'project.open': ProjectInfo | { readonly damage: string };
  'project.salvage': ProjectInfo;
  'project.recover': ProjectInfo;
  'project.save': ProjectInfo;
  /** The name that it got, which differs if another file had this one. */
  'project.addAsset': string;
  'project.assets': NamedBytes;
  'runs.enqueue': RunInfo;
  'runs.branch': RunInfo;
  /** The checkpoint at a frame, if there is one. Fails if the scenario cannot branch from that frame. */
  'runs.wayToFrame': { readonly checkpoint?: string };
  'runs.replay': Replay & { readonly assets: NamedBytes };
  'runs.branchFromState': RunInfo;
  'runs.begin': Omit<Job, 'assets'> & { readonly assets: NamedBytes };
  /** Where the frame asked for holds only series, this is the latest before it that holds fields. */
  'runs.frame': { readonly index: number; readonly frame: Frame; readonly analysis: Analysis };
  'runs.analyses': readonly Analysis[];
  /** With the results that are known already. */
  'sweeps.open': { readonly sweep: Sweep; readonly results: SweepResults };
  'sweeps.show': RunInfo;
  'sweeps.list': readonly SavedSweep[];
  'exports.size': { readonly files: number; readonly bytes: number; readonly notes: readonly string[] };
  /** The task that does it. */
  'exports.write': string;
  /** Fails if the task has failed. */
  'tasks.status': { readonly fraction: number; readonly done: boolean };
}

// biome-ignore lint/suspicious/noConfusingVoidType: these are the return types of the handlers.
export type CallResults = { [Name in CallName]: Name extends keyof Answers ? Answers[Name] : void };
