/** Finds the syntax around a place in a file. */
import type { FileScope } from "../../symbols/file-scope";
import type { Body, Declaration, ParameterNode, Span, Statement, Variable } from "../../syntax/ast";

export type Node = Declaration | Statement | Variable | (ParameterNode & { readonly kind?: undefined });

export function covers(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function sameSpan(a: Span | undefined, b: Span): boolean {
  return a?.start === b.start && a.end === b.end;
}

function isBody(value: object): value is Body {
  return "damaged" in value;
}

function isSpan(value: object): value is Span {
  return "start" in value;
}

function isNode(value: object): value is Node {
  return "defaultValue" in value || ("kind" in value && !("nullable" in value) && value.kind !== "pattern");
}

/** The nodes whose spans pass the test, as do those of all around them. Each comes before what is inside it. */
function* nodesWhere(value: unknown, test: (span: Span) => boolean): Generator<Node> {
  if (typeof value !== "object" || value === null || (isSpan(value) && !test(value))) return;
  if (isBody(value)) {
    if (!value.damaged) yield* nodesWhere(value.get(), test);
    return;
  }
  if (isNode(value)) yield value;
  for (const child of Object.values(value)) yield* nodesWhere(child, test);
}

/** The nodes that cover the span, outermost first. */
export function nodesAround(span: Span, file: FileScope): Node[] {
  return [...nodesWhere(file.syntax.declarations, (outer) => covers(outer, span))];
}

/** The nodes in `root` that end after the offset. */
export function nodesAfter(offset: number, root: Node): Node[] {
  return [...nodesWhere(root, ({ end }) => end > offset)];
}

/** `a to b` has no place for type arguments. */
export function isInfixName(name: Span, file: FileScope): boolean {
  return nodesAround(name, file).some((node) => node.kind === "infix" && sameSpan(node.name, name));
}
