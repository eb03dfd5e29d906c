/** Finds the declarations that an edit may affect, whether or not they have been checked yet. */
import type { Unit } from "../infer/session";
import type { Document } from "./document";
import type { Program } from "./program";
import { signaturesOf } from "./signatures";
import { spanOf, unitsOf } from "./units";

/** A file before and after an edit. */
export type Change = readonly [Document, Document];

export interface Selection {
  readonly path: string;
  readonly select: (unit: Unit) => boolean;
}

/** A fix that more declarations than this depend on is not tried, and so not offered. */
const MAX_DEPENDANTS = 2000;

function wordsOf(text: string): string[] {
  return text.match(/[\p{L}\p{N}_]+/gu) ?? [];
}

/** An import that a fix adds gives a meaning to a name that had none, so it changes no other signature. */
function changedWords([old, next]: Change): string[] {
  const [before, after] = [old.kotlin(), next.kotlin()];
  if (!before || !after) return [];
  const signatures = signaturesOf(after);
  return [...signaturesOf(before)].flatMap(([key, signature]) => {
    if (signatures.get(key) === signature) return [];
    if (key.startsWith("members of ")) return wordsOf(key).slice(2);
    // An operator is called without its name, on values of the types in its signature.
    const words = wordsOf(signature);
    return [...wordsOf(key), ...(words.includes("operator") ? words.filter((word) => /^\p{Lu}./u.test(word)) : [])];
  });
}

/** The declarations that mention a changed name, or the name of a signature that does. Undefined when too many do. */
export function dependantsOf(program: Program, changes: readonly Change[]): Selection[] | undefined {
  const { layout } = program;
  const names = new Set(changes.flatMap(changedWords));
  if (names.size === 0) return [];
  const modules = changes.flatMap(([{ path }]) => layout.dependantsOf(layout.moduleOf(path)));
  const others = new Map(
    modules
      .flatMap(({ files }) => files)
      .flatMap((path) => {
        const { isJava, text } = program.document(path);
        return isJava || text === undefined ? [] : [[path, new Set(wordsOf(text))] as const];
      }),
  );
  const mentions = (text: string): boolean => wordsOf(text).some((word) => names.has(word));
  const users = new Map<string, Map<string, string>>();
  for (let size = -1; size !== names.size; ) {
    size = names.size;
    for (const [path, words] of others) {
      const parsed = [...names].some((name) => words.has(name)) ? program.document(path).kotlin() : undefined;
      if (!parsed) continue;
      others.delete(path);
      users.set(path, signaturesOf(parsed));
      for (const { path: parts, alias } of parsed.file.imports) {
        if (alias && names.has(parts.at(-1)?.text ?? "")) names.add(alias.text);
      }
    }
    for (const signatures of users.values()) {
      for (const [name, signature] of signatures) {
        if (!names.has(name) && !name.includes(" ") && mentions(signature)) names.add(name);
      }
    }
  }
  let count = 0;
  const dependants = [...users.keys()].map((path) => {
    const parsed = program.document(path).kotlin();
    const select = (unit: Unit): boolean => {
      const { start, end } = spanOf(unit);
      return (
        mentions(parsed?.text.slice(start, end) ?? "") || unit.owners.some(({ name }) => name && names.has(name.text))
      );
    };
    count += parsed ? unitsOf(parsed.file).filter(select).length : 0;
    return { path, select };
  });
  return count <= MAX_DEPENDANTS ? dependants : undefined;
}
