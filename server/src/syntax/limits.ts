/** Thrown where work passes a named limit. The file or declaration is then listed as skipped. */
export class LimitExceeded extends Error {
  constructor(
    readonly limit: string,
    readonly maximum: number,
  ) {
    super(`past the ${limit} limit of ${maximum}`);
  }
}
