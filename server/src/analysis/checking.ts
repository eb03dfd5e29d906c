/** Checks one declaration: inference, then the rules, then suppression. */
import type { Facts } from "../infer/facts";
import type { Session, Unit } from "../infer/session";
import { explainProblem } from "../rules/calls/explain";
import { DECLARATION_RULES } from "../rules/declaration-rules";
import type { Finding } from "../rules/finding";
import { isSuppressed } from "../rules/suppression";
import type { FileScope } from "../symbols/file-scope";
import { LimitExceeded } from "../syntax/limits";
import { printType } from "../types/printing";
import { contains } from "../types/structure";
import { substituteFixed } from "../types/substitution";
import type { InferredCall } from "./api";

export interface Failure {
  readonly reason: string;
  /** The stack, when the cause is a fault in kbound and not a limit. */
  readonly fault?: string;
}

export interface Outcome {
  readonly facts: Facts | undefined;
  readonly findings: readonly Finding[];
  readonly failure: Failure | undefined;
}

/** A limit or a fault costs this declaration and nothing else. */
export function checkUnit(session: Session, file: FileScope, unit: Unit): Outcome {
  try {
    const facts = session.check(file, unit);
    const all = [
      ...facts.problems.map((problem) => explainProblem(problem, file)),
      ...DECLARATION_RULES.flatMap((rule) => rule(facts, file)),
    ];
    const seen = new Set<string>();
    const findings = all.filter(({ code, span, message }) => {
      const key = `${code} ${span.start} ${message}`;
      return !seen.has(key) && seen.add(key) && !isSuppressed(file.syntax, span.start, code);
    });
    return { facts, findings, failure: undefined };
  } catch (error) {
    return { facts: undefined, findings: [], failure: failureOf(error) };
  }
}

export function failureOf(error: unknown): Failure {
  if (error instanceof LimitExceeded) return { reason: error.message };
  if (error instanceof RangeError && /call stack/.test(error.message))
    return { reason: "past the nesting depth limit" };
  return {
    reason: `internal error: ${error instanceof Error ? error.message : String(error)}`,
    fault: error instanceof Error ? error.stack : String(error),
  };
}

export function inferredCalls(facts: Facts): InferredCall[] {
  return facts.calls.flatMap(({ form, explicit, name, typeArguments }) => {
    const types = typeArguments.map(({ type }) => substituteFixed(type));
    const known = types.every((type) => !contains(type, ({ kind }) => kind === "unknown" || kind === "variable"));
    if (form !== "call" || explicit || types.length === 0 || !known) return [];
    const printed = types.map((type) =>
      printType(type, { expandAliases: true, hidePlatform: true, flattenOuter: true }),
    );
    return [{ start: name.start, end: name.end, name: name.text, typeArguments: printed }];
  });
}
