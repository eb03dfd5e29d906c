/** The problem, if it is one of generics, with a call that no candidate fits. */

import type { Type } from "../../types/type";
import type { Context } from "../context";
import type { Problem } from "../facts";
import type { Application } from "./application";
import { mapArguments } from "./mapping";
import type { Refusal } from "./overloads";
import { mostSpecific } from "./specificity";
import { mismatchOf } from "./system";

export function problemOf(cx: Context, refusal: Refusal): Problem | undefined {
  const { request, rank, applications, complete } = refusal;
  const doubtful = [request.receiver, ...request.arguments.map(({ operand }) => operand)].some(
    (operand) => operand?.kind === "value" && (operand.doubtful || operand.system?.doubtful || operand.system?.failed),
  );
  if (!complete || doubtful || request.silent || applications.some(({ system, guess }) => system.doubtful || guess))
    return undefined;
  if (rank === "shape") return wrongCount(cx, refusal);
  if (rank !== "receiver" && rank !== "arguments") return undefined;
  const problems = applications.map(({ conflict }) => conflict && mismatchOf(conflict));
  if (applications.length === 1) return problems[0];
  // Of several that fail, the compiler explains the most specific; with no such one, it marks the callee's name.
  const best =
    rank === "arguments"
      ? mostSpecific(applications.map((one) => ({ ...one, declaredTypes: typesOf(one) })))
      : applications;
  const index = applications.findIndex(({ candidate }) => best.length === 1 && candidate === best[0]?.candidate);
  const problem = index >= 0 ? problems[index] : problems.find(Boolean);
  if (!problem || index >= 0) return problem;
  return rank === "receiver" || problems.every(Boolean) || best.length < applications.length
    ? { ...problem, span: request.name }
    : undefined;
}

function typesOf({ candidate, mapping }: Application): Type[] {
  return mapping.targets.flatMap((index) => candidate.member.callable.parameters[index]?.type ?? []);
}

/** The call would fit but for the number of its type arguments. */
function wrongCount(cx: Context, { request, nearest }: Refusal): Problem | undefined {
  const { explicit, name, form } = request;
  const [candidate, rival] = nearest.filter(({ member }) => mapArguments(member, request.arguments));
  if (!explicit || !candidate || (rival && name.end !== explicit.start)) return undefined;
  const { member, typeParameters, alias } = candidate;
  return {
    kind: "type-argument-count",
    span: explicit,
    callee: { name, callable: member.callable, typeParameters, explicit, alias, scope: cx.scope, form },
  };
}
