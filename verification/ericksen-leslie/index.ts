import type { VerifyCase } from '../case';
import { amaralCases } from './amaral';
import { channelCases } from './channels';
import { closedFormCases } from './closed-forms';
import { fieldCases } from './fields';
import { grayCases } from './gray';
import { invariantCases } from './invariants';
import { longStepCases } from './long-steps';
import { signCases } from './signs';
import { solitonCases } from './solitons';
import { surfaceCases } from './surfaces';
import { wallCases } from './walls';

export const cases: readonly VerifyCase[] = [
  ...closedFormCases,
  ...invariantCases,
  ...amaralCases,
  ...grayCases,
  ...channelCases,
  ...surfaceCases,
  ...fieldCases,
  ...solitonCases,
  ...longStepCases,
  ...wallCases,
  ...signCases,
];
