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
export function spanOf(unit: Unit): Span {
  return unit.node.kind === "class" ? headerOf(unit) : unit.node;
}

/** A class, function or property without its body. Any other declaration is given whole. */
export function headerOf({ node }: Unit): Span {
  if (node.kind !== "class" && node.kind !== "function" && node.kind !== "property") return node;
  return { start: node.start, end: Math.max(node.headerEnd, node.where?.end ?? 0) };
}

export function unitAt(file: KotlinFile, offset: number): Unit | undefined {
  return unitsOf(file).findLast((unit) => unit.node.start <= offset && offset <= spanOf(unit).end);
}

/** Two units of a file with the same key have the same result, unless a name that they use has changed. */
export function keyOf(unit: Unit, text: string, { start, end }: Span = spanOf(unit)): string {
  return `${unit.owners.map(({ name }) => name?.text).join(".")}:${text.slice(start, end)}`;
}
