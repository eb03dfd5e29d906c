/** variance-not-allowed: `in` or `out` on the type parameter of a function, a property or an alias. */
import type { Facts } from "../infer/facts";
import type { FileScope } from "../symbols/file-scope";
import { parametersIn } from "./declared";
import { proposal, removeWord } from "./edits/text";
import { varianceKeyword } from "./edits/variance";
import type { Finding } from "./finding";

export function checkVarianceAllowed(facts: Facts, file: FileScope): Finding[] {
  return parametersIn(facts).flatMap(({ parameter, source: { node, owner } }): Finding[] => {
    const keyword = varianceKeyword(node);
    if (!keyword || owner.kind === "class" || !owner.name) return [];
    const reason =
      owner.kind === "typealias"
        ? "an alias takes its variance from the type that it stands for"
        : `variance relates the types of one class to each other, and ${parameter.name} is chosen anew at each use of '${owner.name.text}'`;
    return [
      {
        code: "variance-not-allowed",
        span: keyword,
        message: `${parameter.name} cannot be '${keyword.text}': only the type parameters of a class or an interface can`,
        notes: [{ message: reason }],
        proposals: () => [proposal(`Remove '${keyword.text}'`, removeWord(file, keyword))],
      },
    ];
  });
}
