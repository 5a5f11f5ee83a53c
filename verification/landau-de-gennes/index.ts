import type { VerifyCase } from '../case';
import { gudibandaCases } from './gudibanda';
import { luoCases } from './luo';
import { swainCases } from './swain';
import { wangXuCases } from './wang-xu';

export const cases: readonly VerifyCase[] = [...swainCases, ...gudibandaCases, ...wangXuCases, ...luoCases];
