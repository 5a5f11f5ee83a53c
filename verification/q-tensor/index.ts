import type { VerifyCase } from '../case';
import { bhattacharjeeCases } from './bhattacharjee';
import { bistableDeviceCases } from './bistable-device';
import { cornfordCases } from './cornford';
import { dennistonCases } from './denniston';
import { directorLimitCases } from './director-limit';
import { gartlandCases } from './gartland';
import { macdonaldCases } from './macdonald';
import { postAlignedCases } from './post-aligned';
import { spencerCases } from './spencer';
import { termCases } from './terms';
import { yakutovichCases } from './yakutovich';

export const cases: readonly VerifyCase[] = [
  ...bhattacharjeeCases,
  ...dennistonCases,
  ...spencerCases,
  ...bistableDeviceCases,
  ...directorLimitCases,
  ...termCases,
  ...yakutovichCases,
  ...postAlignedCases,
  ...gartlandCases,
  ...cornfordCases,
  ...macdonaldCases,
];
