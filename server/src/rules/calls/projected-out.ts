/** projected-out: a value is passed where only the unnamed type behind a projection would do. */
import type { Mismatch, Requirement, Supplier } from "../../infer/facts";
import { makeNotNull } from "../../types/nullability";
import { findInside } from "../../types/structure";
import { substituteFixed } from "../../types/substitution";
import { type Capture, lowerBound, type Type } from "../../types/type";
import type { Reason } from "../finding";
import { withArticle } from "../wording";
import { compare, comparisonsIn } from "./comparison";
import type { Draft } from "./draft";
import { type Names, settle } from "./names";
import { placeOfSpelled } from "./origins";
import { boundProposals } from "./proposals";
import { unprojectProposals } from "./retype";

/** Undefined when the value would not fit whatever the projection stands for. */
export function explainProjectedOut({ requirement, clash }: Mismatch, names: Names): Draft | undefined {
  const demand = clash?.lower.requirement ?? requirement;
  const comparison = compare(clash?.lower.type ?? demand.actual, clash?.upper.type ?? demand.expected);
  for (const { sub, sup, differences } of comparisonsIn(comparison)) {
    const wanted = [sup, ...differences.map(({ want }) => want)].map(captureOf).find(Boolean);
    if (!wanted) continue;
    const value = settle(captureOf(sup) ? sub : (differences.find(({ want }) => captureOf(want))?.have.type ?? sub));
    const holders = [
      demand.details.owner,
      clash?.upper.requirement.details.owner,
      clash?.upper.requirement.details.supplier,
    ];
    const holder = holders.find((one) => one && holdsProjection(one, wanted)) ?? holders.find(Boolean);
    return describe(wanted, value, demand, holder, names);
  }
  return undefined;
}

function captureOf(type: Type): Capture | undefined {
  const rigid = lowerBound(substituteFixed(type));
  const leaf = rigid.kind === "not-null" ? rigid.original : rigid;
  return leaf.kind === "captured" ? leaf.capture : undefined;
}

function holdsProjection({ type }: Supplier, { from }: Capture): boolean {
  return (
    findInside(type, (inner) => inner.kind === "class" && inner.classifier.id === from.classifier.id) !== undefined
  );
}

function describe(
  capture: Capture,
  value: Type,
  demand: Requirement,
  holder: Supplier | undefined,
  names: Names,
): Draft {
  const { from, projection, parameter } = capture;
  const { callee } = demand.details;
  const given = names.value(demand.actual);
  const whole = names.a(makeNotNull(from));
  const member = callee && `'${callee.callable.name}'`;
  const action = callee?.callable.kind === "property" ? "assigned to" : "passed to";
  const meaning = projection.type
    ? `${names.type(projection.type)} or any ${projection.variance === "out" ? "subtype" : "supertype"} of it`
    : "any type";
  const notes: Reason[] = [
    {
      message: `in ${whole}, ${parameter.name} could be ${meaning}, and which one is not known`,
      location: placeOfSpelled(holder?.spelled),
    },
    { message: harmOf(capture, value, names) },
  ];
  return {
    code: "projected-out",
    message: `Through ${whole}, ${given} cannot be ${member ? `${action} ${member}` : `used as ${withArticle(parameter.name)}`}`,
    notes,
    proposals: () => [
      ...(holder?.spelled ? unprojectProposals(holder.spelled, capture, value, names.file) : []),
      ...(projection.variance === "in" ? boundProposals(value, projection.type) : []),
    ],
  };
}

function harmOf({ from, projection, parameter }: Capture, value: Type, names: Names): string {
  const container = withArticle(names.class(from.classifier));
  if (captureOf(value)) {
    return `each use of a projected value may have another ${parameter.name}, so what one gives out need not fit the other`;
  }
  const allowed = `if this were allowed, ${names.value(value)} could reach ${container} that is meant only for`;
  if (!projection.type) return `${allowed} some other type`;
  const limit = names.type(projection.type);
  return projection.variance === "in" ? `${allowed} ${limit}` : `${allowed} some narrower kind of ${limit}`;
}
