import type { VerifyCase } from '../case';
import { carterCases } from './carter';
import { nochettoCases } from './nochetto';

export const cases: readonly VerifyCase[] = [...nochettoCases, ...carterCases];
