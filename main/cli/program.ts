import { Command } from 'commander';
import { VERSION } from '../version';
import { addBench } from './bench';
import { addDoctor } from './doctor';
import { addExamples } from './examples';
import { addExport } from './export';
import { addFit } from './fit';
import { addInspect } from './inspect';
import { addRun } from './run';
import { addSchema } from './schema';
import { addServe } from './serve';
import { addSweep } from './sweep';
import { addVerify } from './verify';

/** Each adds one command. An action throws an InputError for exit code 2, and any other error for 1. */
const COMMANDS: readonly ((program: Command) => void)[] = [
  addRun,
  addInspect,
  addExport,
  addSweep,
  addFit,
  addVerify,
  addBench,
  addExamples,
  addSchema,
  addServe,
  addDoctor,
];

export function createProgram(): Command {
  const program = new Command('mesogen').description('Liquid crystals in flow').version(VERSION).exitOverride();
  for (const add of COMMANDS) add(program);
  return program;
}
