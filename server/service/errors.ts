export class NotFoundError extends Error {
  override readonly name = 'NotFoundError';
}

/** The request was sound, but the study is no longer as its sender saw it. */
export class ConflictError extends Error {
  override readonly name = 'ConflictError';
}

export function found<T>(value: T | undefined, message: string): T {
  if (value === undefined) throw new NotFoundError(message);
  return value;
}

export const NO_STUDY = 'There is no such study. It may have been deleted.';
