import { availableParallelism, cpus, release, totalmem, type } from 'node:os';
import { formatBytes } from '../../shared/core/bytes';
import type { Finding } from '../../shared/run/doctor/findings';
import { VERSION } from '../version';
import { LOG_NAME } from './log';

type System = Pick<NodeJS.Process, 'env' | 'platform'>;

/** The log's path in `dataFolder`, with a variable in place of the part that may name the user. */
export function logPlace({ env, platform }: System = process): string {
  if (platform === 'win32') return `${env.MESOGEN_HOME ? '%MESOGEN_HOME%' : '%LOCALAPPDATA%\\Mesogen'}\\${LOG_NAME}`;
  if (env.MESOGEN_HOME) return `$MESOGEN_HOME/${LOG_NAME}`;
  if (platform === 'darwin') return `~/Library/Application Support/Mesogen/${LOG_NAME}`;
  return `${env.XDG_DATA_HOME ? '$XDG_DATA_HOME' : '~/.local/share'}/mesogen/${LOG_NAME}`;
}

export function systemFacts(): Finding[] {
  const { node, electron } = process.versions;
  const session = process.platform === 'linux' ? process.env.XDG_SESSION_TYPE : undefined;
  return [
    { label: 'Versions', value: `Mesogen ${VERSION}, Node ${node}${electron ? `, Electron ${electron}` : ''}` },
    { label: 'System', value: `${type()} ${release()} ${process.arch}${session ? `, ${session} session` : ''}` },
    { label: 'Processor', value: `${cpus()[0]?.model.trim() ?? 'Unknown'}, ${availableParallelism()} cores` },
    { label: 'Memory', value: formatBytes(totalmem()) },
    { label: 'Log', value: logPlace() },
  ];
}
