import { planeFunctions } from '../../examples/functions/plane-functions.js';
import type { Case } from './case.js';

/** The 24 two-dimensional functions of the CEopt paper, table 1, on its domains. */
export const planeCases: Case[] = planeFunctions;
