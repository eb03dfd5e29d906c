/**
 * Finds where a place in a declaration stands after an edit. Comparing the two texts cannot tell: a declaration that
 * is added or moved often starts or ends as its neighbour does.
 */
import type { Unit } from "../infer/session";
import type { Span } from "../syntax/ast";
import type { ParsedKotlin } from "../syntax/parser";
import { headerOf, keyOf, spanOf, unitsOf } from "./units";

/** How far the place has moved; undefined when it is gone, or cannot be told from another. */
export type Relocation = (place: Span) => number | undefined;

export function relocation(before: ParsedKotlin, after: ParsedKotlin): Relocation {
  let known: readonly Stretch[] | undefined;
  return (place) => {
    known ??= [...stretches(before, after, headerOf), ...stretches(before, after, spanOf)];
    return known.find(({ start, end }) => start <= place.start && place.end <= end)?.by;
  };
}

interface Stretch extends Span {
  readonly by: number;
}

/** That part of each declaration, where both texts have it exactly once. */
function stretches(before: ParsedKotlin, after: ParsedKotlin, partOf: (unit: Unit) => Span): Stretch[] {
  const unique = ({ file, text }: ParsedKotlin): Map<string, Span | undefined> => {
    const spans = new Map<string, Span | undefined>();
    for (const unit of unitsOf(file)) {
      const key = keyOf(unit, text, partOf(unit));
      spans.set(key, spans.has(key) ? undefined : partOf(unit));
    }
    return spans;
  };
  const counterparts = unique(after);
  return [...unique(before)].flatMap(([key, span]) => {
    const next = counterparts.get(key);
    return span && next ? { start: span.start, end: span.end, by: next.start - span.start } : [];
  });
}
