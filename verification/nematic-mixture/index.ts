import type { VerifyCase } from '../case';
import { zhaoCases } from './zhao';

export const cases: readonly VerifyCase[] = [...zhaoCases];
