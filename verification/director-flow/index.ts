import type { VerifyCase } from '../case';
import { badiaCases } from './badia';
import { baoCases } from './bao';
import { linCases } from './lin';
import { wangMiaoCases } from './wang-miao';

export const cases: readonly VerifyCase[] = [...linCases, ...badiaCases, ...wangMiaoCases, ...baoCases];
