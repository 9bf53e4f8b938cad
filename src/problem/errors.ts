/** The problem or the options are not valid. Nothing was evaluated. */
export class InvalidInputError extends Error {
  override readonly name = 'InvalidInputError';
}
