import type { Block, Condition, Step } from '../../../engine/core/space/space.js';
import type { PlacedVariable } from '../../../problem/layout.js';
import type { CheckedProblem } from '../../../problem/problem.js';
import { show } from '../../../problem/show.js';
import type { VariableInfo } from '../../../protocol/index.js';
import { standInsOf } from '../choice-stand-ins.js';

function choiceText(value: unknown): string {
  return typeof value === 'string' ? value : show(value);
}

function describeCondition({ requirements }: Condition): VariableInfo['when'] {
  return requirements.map(({ index, allowed }) => ({ offset: index, indices: [...allowed] }));
}

function describeVariable({ name, kind, offset, size, choices }: PlacedVariable, block: Block): VariableInfo {
  const info = { name, kind, offset, size, ...(block.when && { when: describeCondition(block.when) }) };
  if (choices) {
    const standIns = standInsOf(choices);
    return { ...info, choices: choices.map((value: unknown): string => choiceText(standIns.get(value))) };
  }
  if (block.kind !== 'real' && block.kind !== 'integer') return info;
  const step = block.kind === 'integer' ? block.steps?.map((each: Step): number => each.size) : undefined;
  return { ...info, lower: block.lower, upper: block.upper, log: block.log ?? false, ...(step && { step }) };
}

export function describeVariables({ layout }: CheckedProblem): VariableInfo[] {
  return layout.variables.map(
    (variable: PlacedVariable, index: number): VariableInfo =>
      describeVariable(variable, layout.space.blocks[index]),
  );
}
