/** variance-mismatch and generic-mismatch: one value that does not fit one type. */
import type { Requirement } from "../../infer/facts";
import { capture } from "../../types/capture";
import { viewsAs } from "../../types/hierarchy";
import { mentions } from "../../types/structure";
import type { Type } from "../../types/type";
import type { Reason } from "../finding";
import { compare } from "./comparison";
import type { Draft } from "./draft";
import type { Names } from "./names";
import { contextClause, placeOfSpelled } from "./origins";
import { mismatchProposals } from "./proposals";
import { isNot, reasonsFor } from "./reasons";

/** `requirements` lead to the declarations that a fix may change; `origin` says how a type came to be what it is. */
export function explainMismatch(
  sub: Type,
  sup: Type,
  requirements: readonly [Requirement, ...Requirement[]],
  origin: readonly Reason[],
  names: Names,
): Draft {
  const comparison = compare(sub, sup);
  const byVariance = comparison.differences.length > 0;
  const [demand] = requirements;
  const notes = [
    ...origin,
    ...(byVariance ? [] : classArgumentReasons(demand, names)),
    ...reasonsFor(comparison, names),
  ];
  return {
    code: byVariance ? "variance-mismatch" : "generic-mismatch",
    message: isNot(comparison.sub, comparison.sup, names),
    notes:
      notes.length > 0
        ? notes
        : [{ message: contextClause(demand, names), location: placeOfSpelled(demand.details.target) }],
    proposals: () => mismatchProposals(comparison, requirements, names.file),
  };
}

/** Why a member that is declared with a type parameter wants this type. */
function classArgumentReasons({ details: { callee, declared, owner, target } }: Requirement, names: Names): Reason[] {
  const declarer = callee?.callable.owner;
  const [view] = owner && declarer ? viewsAs(owner.type, declarer.id) : [];
  if (!callee || !declared || !owner || !view) return [];
  const filled = view.classifier.typeParameters.flatMap((parameter, index) => {
    const type = capture(view).arguments[index]?.type;
    const isItself = type?.kind === "parameter" && type.parameter === parameter;
    return type && !isItself && mentions(declared, parameter)
      ? [`${names.parameter(parameter)} is ${names.type(type)}`]
      : [];
  });
  if (filled.length === 0) return [];
  const verb = callee.callable.kind === "property" ? "holds" : "takes";
  return [
    { message: `'${callee.callable.name}' ${verb} ${names.a(declared)}`, location: placeOfSpelled(target) },
    {
      message: `${filled.join(" and ")}, because the receiver is ${names.a(owner.type)}`,
      location: placeOfSpelled(owner.spelled),
    },
  ];
}
