/** Turns what inference refused into a finding. */
import type { Problem } from "../../infer/facts";
import type { FileScope } from "../../symbols/file-scope";
import { printType } from "../../types/printing";
import { substituteFixed } from "../../types/substitution";
import type { Finding } from "../finding";

export function explainProblem(problem: Problem, _file: FileScope): Finding {
  const plain = { span: problem.span, notes: [], proposals: () => [] };
  if (problem.kind !== "mismatch")
    return { ...plain, code: problem.kind, message: `Cannot call '${problem.callee.name.text}'` };
  const { actual, expected, isDeclaredBound } = problem.clash?.upper.requirement ?? problem.requirement;
  const message = `${printType(substituteFixed(actual))} is not a ${printType(substituteFixed(expected))}`;
  return { ...plain, code: isDeclaredBound ? "bound-not-satisfied" : "generic-mismatch", message };
}
