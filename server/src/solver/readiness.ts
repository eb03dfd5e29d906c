/** Which variable to fix next, and whether a nested call can be finished without its context. */
import { hasClass, isNothing, lowerBound, NOTHING_ID, type Type } from "../types/type";
import { variablesIn } from "./solver";
import { type Constraint, type Variable, variableOf } from "./variable";

/** A constraint that the call itself gave, and that a result can be read from. */
export function isInformative(constraint: Constraint): boolean {
  return constraint.proper && !constraint.retired && !constraint.declared && !constraint.noInfer;
}

/** Higher is readier; 0 is not ready. `awaited` variables may yet learn from a lambda's result. */
export function readiness(variable: Variable, awaited: ReadonlySet<Variable>): number {
  let informed = false;
  let independent = true;
  let nonTrivial = false;
  let beyondBounds = false;
  let nonLiteral = false;
  let fromBelow = false;
  for (const constraint of variable.constraints) {
    const { type, relation, origin } = constraint;
    if (constraint.retired) continue;
    if (!constraint.proper && !variableOf(type) && variablesIn(type).some((other) => other !== variable))
      independent = false;
    if (!isInformative(constraint)) continue;
    informed = true;
    const trivial = relation === "lower" && hasClass(type, NOTHING_ID);
    nonTrivial ||= !trivial;
    beyondBounds ||= !origin.isDeclaredBound;
    nonLiteral ||= !trivial && !origin.isDeclaredBound && lowerBound(type).kind !== "integer";
    fromBelow ||= !trivial && relation !== "upper";
  }
  if (!informed) return 0;
  const qualities = [
    independent,
    nonTrivial,
    !awaited.has(variable),
    beyondBounds,
    variable.parameter?.reified,
    nonLiteral,
    fromBelow,
  ];
  return qualities.reduce((score, quality) => score * 2 + (quality ? 1 : 0), 1);
}

/** The variables that constraints connect to the given ones. With `shallow`, only by being each other's bounds. */
export function connected(start: Iterable<Variable>, shallow: boolean): Set<Variable> {
  const found = new Set(start);
  for (const variable of found) {
    for (const { type, proper, retired } of variable.constraints) {
      if (proper || retired) continue;
      const direct = variableOf(type);
      for (const other of direct ? [direct] : shallow ? [] : variablesIn(type)) if (!other.fixed) found.add(other);
    }
    if (shallow) continue;
    for (const mention of variable.mentions)
      if (!mention.retired && !mention.variable.fixed) found.add(mention.variable);
  }
  return found;
}

/**
 * Whether the context could not change the result: each variable in a covariant position of it has a proper
 * lower bound, and each other one a proper equality.
 */
export function isSelfSufficient(result: Type, awaited: ReadonlySet<Variable>): boolean {
  const needs = new Map<Variable, "lower" | "equal">();
  const pending = [result];
  const collect = (type: Type, covariant: boolean | undefined): void => {
    const variable = variableOf(type);
    if (variable?.fixed) collect(variable.fixed, covariant);
    else if (variable) {
      if (!needs.has(variable)) pending.push(...variable.live.filter(({ proper }) => !proper).map((one) => one.type));
      needs.set(variable, covariant && needs.get(variable) !== "equal" ? "lower" : "equal");
    }
    const rigid = lowerBound(type);
    if (rigid.kind === "intersection") for (const part of rigid.parts) collect(part, covariant);
    if (rigid.kind !== "class") return;
    rigid.arguments.forEach((argument, index) => {
      const declared = rigid.classifier.typeParameters[index]?.variance;
      const variance = declared === "invariant" ? argument.variance : declared;
      const inner =
        covariant === undefined || variance === "invariant" ? undefined : covariant === (variance === "out");
      if (argument.type) collect(argument.type, inner);
    });
  };
  for (const type of pending) collect(type, true);
  return [...needs].every(([variable, need]) => {
    const usable = variable.constraints.filter(
      ({ proper, retired, relation, noInfer }) =>
        proper && !retired && !noInfer && (relation === "equal" || relation === need),
    );
    const settled = usable.filter(({ type }) => lowerBound(type).kind !== "integer");
    if (settled.some(({ type }) => !isNothing(type))) return true;
    return settled.length > 0 && settled.length === usable.length && !awaited.has(variable);
  });
}
