import type { VerifyCase } from '../case';
import { gratingCases } from './gratings';
import { slabCases } from './slabs';
import { toronCases } from './toron';

export const cases: readonly VerifyCase[] = [...slabCases, ...gratingCases, ...toronCases];
