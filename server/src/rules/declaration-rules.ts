/** The rules about declarations and written types. */
import type { Facts } from "../infer/facts";
import type { FileScope } from "../symbols/file-scope";
import { checkRedundantBounds, checkSplitBounds } from "./bound-style";
import { checkCouldBeVariant } from "./could-be-variant";
import { checkCyclicBounds } from "./cyclic-bound";
import { checkErasure } from "./erasure";
import { checkFinalBounds } from "./final-bound";
import type { Finding } from "./finding";
import { checkGenericThrowables } from "./generic-throwable";
import { checkInconsistentArguments } from "./inconsistent-type-arguments";
import { checkInvalidBounds } from "./invalid-bound";
import { checkReified } from "./not-reified";
import { checkOverrides } from "./override-mismatch";
import { checkProjectionsAllowed } from "./projection-not-allowed";
import { checkProjectionRelations } from "./projection-relation";
import { checkReifiedIsInline } from "./reified-not-inline";
import { checkTypeArgumentCount } from "./type-argument-count";
import { checkTypeParametersAllowed } from "./type-parameters-not-allowed";
import { checkVarianceAllowed } from "./variance-not-allowed";
import { checkVariancePositions } from "./variance-position";
import { checkWrittenBounds } from "./written-bounds";

/** Checks one top-level declaration or class member, with everything that is local to it. */
export type Rule = (facts: Facts, file: FileScope) => Finding[];

export const DECLARATION_RULES: readonly Rule[] = [
  checkTypeArgumentCount,
  checkWrittenBounds,
  checkProjectionRelations,
  checkProjectionsAllowed,
  checkVariancePositions,
  checkVarianceAllowed,
  checkOverrides,
  checkInvalidBounds,
  checkCyclicBounds,
  checkInconsistentArguments,
  checkTypeParametersAllowed,
  checkGenericThrowables,
  checkErasure,
  checkReified,
  checkReifiedIsInline,
  checkFinalBounds,
  checkSplitBounds,
  checkRedundantBounds,
  checkCouldBeVariant,
];
