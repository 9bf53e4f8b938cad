/** Keeps one result, and makes it anew only when an input is another one. */
export function memoizeLast<Result>(): (inputs: unknown[], make: () => Result) => Result {
  let last: { inputs: unknown[]; result: Result } | undefined;
  return (inputs: unknown[], make: () => Result): Result => {
    if (!last?.inputs.every((input: unknown, index: number): boolean => Object.is(input, inputs[index])))
      last = { inputs, result: make() };
    return last.result;
  };
}
