/** Divides a file into the declarations that are checked one by one. */
import type { Unit } from "../infer/session";
import type { ClassNode, Declaration, KotlinFile, Span } from "../syntax/ast";

export function unitsOf(file: KotlinFile): Unit[] {
  const units: Unit[] = [];
  const visit = (declarations: readonly Declaration[], owners: readonly ClassNode[]): void => {
    for (const node of declarations) {
      if (node.kind !== "broken") units.push({ node, owners });
      if (node.kind === "class") visit(node.members, [...owners, node]);
    }
  };
  if (!file.headerDamaged) visit(file.declarations, []);
  return units;
}

/** A class's unit is its header. */
export function spanOf({ node }: Unit): Span {
  return node.kind === "class" ? { start: node.start, end: Math.max(node.headerEnd, node.where?.end ?? 0) } : node;
}

export function unitAt(file: KotlinFile, offset: number): Unit | undefined {
  return unitsOf(file).findLast((unit) => unit.node.start <= offset && offset <= spanOf(unit).end);
}

/** Two units of a file with the same key have the same result, unless a name that they use has changed. */
export function keyOf(unit: Unit, text: string): string {
  const { start, end } = spanOf(unit);
  return `${unit.owners.map(({ name }) => name?.text).join(".")}:${text.slice(start, end)}`;
}
