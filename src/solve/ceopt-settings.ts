import * as z from 'zod';
import { paperOptionNames } from '../problem/option-aliases.js';
import { type Options, optionSchema } from '../problem/options.js';
import { isList, isRecord, rule, validate } from '../problem/validate.js';
import type { CEstrSettings } from './result.js';

/** MATLAB's `[]`, or its like, asks for the default. */
export type OrDefault<Value> = Value | readonly [] | null | undefined;
type Flag = boolean | 0 | 1;
export type CEoptSettings = {
  [Name in keyof CEstrSettings]?: OrDefault<CEstrSettings[Name] extends boolean ? Flag : CEstrSettings[Name]>;
};

/** Undefined for each way of asking for the default. */
export function given(argument: unknown): unknown {
  return argument === null || (isList(argument) && argument.length === 0) ? undefined : argument;
}

const flag = rule<Flag>('true or false', (value) => [true, false, 0, 1].includes(value as Flag)).optional();

/** What a run reports and no call sets. A returned `CEstr` can be passed in again, as in MATLAB. */
const reportedFields = new Set(
  `Method isConstrained Nvars iteration evaluations phase xmean xmedian xbest sigma Fmean Fmedian Fbest gamma
  ErrorS ErrorC iter stall Fcount ConvergenceStatus`.split(/\s+/),
);

const settingsSchema = z.strictObject({
  ...Object.fromEntries(Object.entries(paperOptionNames).map(([paper, own]) => [paper, optionSchema(own)])),
  Verbose: flag,
  isVectorized: flag,
});

const aliases = Object.fromEntries(Object.entries(paperOptionNames).map(([paper, own]) => [own, paper]));

export function readSettings(CEstr0: unknown = {}): { options: Options; isVectorized: boolean } {
  const fields = isRecord(CEstr0)
    ? Object.fromEntries(
        Object.entries(CEstr0).flatMap(([name, value]) =>
          reportedFields.has(name) ? [] : [[name, given(value)]],
        ),
      )
    : CEstr0;
  const settings: Record<string, unknown> = validate(settingsSchema, fields, {
    title: 'CEstr',
    keyWord: 'field',
    aliases,
  });
  const options: Options = Object.fromEntries(
    Object.entries(paperOptionNames).map(([paper, own]) => [own, settings[paper]]),
  );
  return {
    options: {
      ...options,
      method: 'classic',
      verbose: Boolean(settings.Verbose),
      constraintTolerance: options.constraintTolerance ?? 1e-3,
    },
    isVectorized: Boolean(settings.isVectorized),
  };
}
