import { once } from 'node:events';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, userInfo } from 'node:os';
import { join } from 'node:path';
import { outputOf, start, until } from './cli';

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** Starts a private Slurm of one node with two cores, on loopback. Commands reach it through `env`. */
export async function startSlurm(folder, settings = {}) {
  const [controlPort, nodePort] = await freePorts(2);
  const [host] = hostname().split('.');
  for (const name of ['state', 'spool']) mkdirSync(join(folder, name), { recursive: true });
  const configuration = {
    ClusterName: 'test',
    SlurmctldHost: `${host}(127.0.0.1)`,
    CommunicationParameters: 'NoCtldInAddrAny,NoInAddrAny',
    SlurmctldPort: controlPort,
    SlurmdPort: nodePort,
    SlurmUser: userInfo().username,
    SlurmdUser: userInfo().username,
    AuthType: 'auth/none',
    CredType: 'cred/none',
    MpiDefault: 'none',
    ProctrackType: 'proctrack/linuxproc',
    TaskPlugin: 'task/none',
    SelectType: 'select/cons_tres',
    SelectTypeParameters: 'CR_CPU',
    SlurmdParameters: 'config_overrides',
    SchedulerParameters: 'batch_sched_delay=0,sched_interval=1',
    StateSaveLocation: join(folder, 'state'),
    SlurmdSpoolDir: join(folder, 'spool'),
    SlurmctldPidFile: join(folder, 'slurmctld.pid'),
    SlurmdPidFile: join(folder, 'slurmd.pid'),
    ...settings,
    NodeName: `${host} NodeAddr=127.0.0.1 CPUs=2 State=UNKNOWN`,
    PartitionName: `main Nodes=${host} Default=YES State=UP`,
  };
  const env = { ...process.env, SLURM_CONF: join(folder, 'slurm.conf') };
  writeFileSync(
    env.SLURM_CONF,
    Object.entries(configuration)
      .map(([key, value]) => `${key}=${value}\n`)
      .join(''),
  );
  const daemons = ['slurmctld', 'slurmd'].map((name) => start(`/usr/sbin/${name}`, ['-D'], { env }));
  const ask = async (command, ...words) => (await outputOf(command, words, { env })).trim();
  const drained = () => until(async () => (await ask('squeue', '-h')) === '', 'an empty queue', 150, 200);
  const end = () => Promise.all(daemons.map(({ child, done }) => child.kill() && done));
  await until(async () => (await ask('sinfo', '-h', '-o', '%t').catch(() => '')) === 'idle', 'Slurm', 40, 200).catch(
    async (error) => {
      await end();
      throw new Error(`${error.message}\n${daemons.map(({ output }) => output.stderr).join('\n')}`);
    },
  );
  return {
    env,
    ask,
    drained,
    /** Slurm holds a requeued task back for two minutes. This waits for one and lets it start now. */
    async hasten(task) {
      const waiting = async () => (await ask('squeue', '-h', '-j', task, '-o', '%T')) === 'PENDING';
      await until(waiting, `${task} to be requeued`, 120, 200);
      await ask('scontrol', 'update', `JobId=${task}`, 'StartTime=now+2');
    },
    async stop() {
      await ask('scancel', '--partition=main').then(drained).finally(end);
    },
  };
}

/** The process that is writing a project, as its lock names it. */
export const writerOf = (projectPath) =>
  Number(
    readdirSync(`${projectPath}.work`)
      .find((name) => name.startsWith('lock-'))
      .split('-')[1],
  );
