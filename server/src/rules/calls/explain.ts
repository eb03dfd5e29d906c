/** Turns what inference refused into a finding. */

import type { Mismatch, Problem } from "../../infer/facts";
import type { FileScope } from "../../symbols/file-scope";
import type { Finding } from "../finding";
import { explainBound } from "./bound";
import { explainClash } from "./conflict";
import type { Draft } from "./draft";
import { glossary } from "./glossary";
import { explainRequirement } from "./mismatch";
import { Names } from "./names";
import { explainProjectedOut } from "./projected-out";
import { explainCannotInfer, explainCount, explainOnlyInputTypes } from "./type-arguments";

export function explainProblem(problem: Problem, file: FileScope): Finding {
  const { code, message, notes, proposals } = Names.write(file, problem.span, (names) => {
    const draft = draftOf(problem, names);
    const text = [draft, ...draft.notes].map((line) => line.message).join("\n");
    return { ...draft, notes: [...draft.notes, ...glossary(text, names)] };
  });
  return {
    code,
    span: problem.span,
    message,
    notes: notes.filter((note, index) => notes.findIndex((other) => other.message === note.message) === index),
    proposals,
  };
}

function draftOf(problem: Problem, names: Names): Draft {
  switch (problem.kind) {
    case "mismatch":
      return explainProjectedOut(problem, names) ?? explainBound(problem, names) ?? explainRest(problem, names);
    case "cannot-infer":
      return explainCannotInfer(problem, names);
    case "only-input-types":
      return explainOnlyInputTypes(problem, names);
    case "type-argument-count":
      return explainCount(problem, names);
  }
}

function explainRest({ requirement, clash }: Mismatch, names: Names): Draft {
  if (clash) return explainClash(clash, names);
  return explainRequirement(requirement, names);
}
