/** Tries each proposed fix on a copy of the project, and keeps those that cure the error and cause no other. */
import type { Unit } from "../infer/session";
import { RULES } from "../rules/codes";
import type { Edit, Finding, Proposal } from "../rules/finding";
import { Tracker } from "../symbols/tracker";
import type { Diagnostic, Fix } from "./api";
import { checkUnit, type Outcome } from "./checking";
import type { Document } from "./document";
import type { Program } from "./program";
import { changedNames, signaturesOf } from "./signatures";
import { spanOf, unitAt, unitsOf } from "./units";

/** A fix that more declarations than this depend on is not tried, and so not offered. */
const MAX_DEPENDANTS = 2000;

export function verifiedFixes(program: Program, diagnostic: Diagnostic): Fix[] {
  const opened = program.open(diagnostic.path);
  const unit = opened && unitAt(opened.file.syntax, diagnostic.start);
  if (!opened || !unit) return [];
  const { findings } = checkUnit(opened.session, opened.file, unit);
  const finding = findings.find(({ code, span }) => code === diagnostic.code && span.start === diagnostic.start);
  const seen = new Set<string>();
  const proposals = (finding?.proposals() ?? []).filter(({ edits }) => {
    const key = JSON.stringify(edits.map(({ path, start, end, text }) => [path, start, end, text]));
    return !seen.has(key) && seen.add(key);
  });
  const fixes = proposals.filter((proposal) => finding && cures(program, diagnostic.path, finding, proposal));
  return fixes.map(({ title, safe, edits }) => ({
    title,
    safe,
    edits: edits.map(({ path, start, end, text }) => ({ path, start, end, text })),
  }));
}

function applyEdits(text: string, edits: readonly Edit[]): string {
  return edits
    .toSorted((a, b) => a.start - b.start)
    .reduceRight((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}

function cures(program: Program, path: string, finding: Finding, { edits }: Proposal): boolean {
  const changes = [...new Set(edits.map((edit) => edit.path))].map((edited) => {
    const old = program.document(edited);
    return [
      old,
      old.edited(
        applyEdits(
          old.text ?? "",
          edits.filter((edit) => edit.path === edited),
        ),
      ),
    ] as const;
  });
  const copy = program.after(
    changes,
    (one) => changes.find(([old]) => old.path === one)?.[1] ?? program.document(one),
    new Tracker(),
  );
  try {
    if (
      changes.some(
        ([old, next]) => (next.kotlin()?.file.errors.length ?? Infinity) > (old.kotlin()?.file.errors.length ?? 0),
      )
    )
      return false;
    const touched = [{ path, ...finding.span }, ...edits];
    const holds = (file: string, unit: Unit): boolean =>
      touched.some((one) => one.path === file && one.start >= unit.node.start && one.start <= spanOf(unit).end);
    const own = [...new Set(touched.map((one) => one.path))].map((file) => ({
      file,
      select: (unit: Unit) => holds(file, unit),
    }));
    const isCured = (before: Outcome, after: Outcome): boolean => {
      const alike = (outcome: Outcome): number => outcome.findings.filter(({ code }) => code === finding.code).length;
      return (
        !before.findings.some(({ code, span }) => code === finding.code && span.start === finding.span.start) ||
        alike(after) < alike(before)
      );
    };
    const passes = ({ file, select }: { file: string; select: (unit: Unit) => boolean }): boolean =>
      compare(
        program,
        copy,
        file,
        select,
        (before, after) => isNoWorse(before, after) && (file !== path || isCured(before, after)),
      );
    if (!own.every(passes)) return false;
    const dependants = dependantsOf(program, changes);
    return dependants?.every(passes) ?? false;
  } finally {
    for (const [, next] of changes) next.forgetSyntax();
  }
}

/** A call that no longer resolves may be an error that only the compiler would report. */
function isNoWorse(before: Outcome, after: Outcome): boolean {
  const errors = ({ findings }: Outcome): number =>
    findings.filter(({ code }) => RULES[code].severity === "error").length;
  const lost = ({ facts }: Outcome): number =>
    facts?.outcomes.filter((reason) => reason === "no overload fits" || reason === "unresolved name").length ?? 0;
  return (
    errors(after) <= errors(before) && lost(after) <= lost(before) && (!after.failure || before.failure !== undefined)
  );
}

function compare(
  program: Program,
  copy: Program,
  path: string,
  select: (unit: Unit) => boolean,
  test: (before: Outcome, after: Outcome) => boolean,
): boolean {
  const [before, after] = [program.open(path), copy.open(path)];
  if (!before || !after) return !before;
  const counterparts = unitsOf(after.file.syntax);
  return unitsOf(before.file.syntax).every((unit, index) => {
    const counterpart = counterparts[index];
    if (!select(unit)) return true;
    return (
      counterpart !== undefined &&
      test(checkUnit(before.session, before.file, unit), checkUnit(after.session, after.file, counterpart))
    );
  });
}

/** The declarations that mention a changed name, or the name of a signature that does. Undefined when too many do. */
function dependantsOf(
  program: Program,
  changes: readonly (readonly [Document, Document])[],
): { file: string; select: (unit: Unit) => boolean }[] | undefined {
  const names = new Set<string>();
  const paths = new Set<string>();
  for (const [old, next] of changes) {
    const [before, after] = [old.kotlin(), next.kotlin()];
    for (const name of before && after ? changedNames(before, after) : []) names.add(name.replace(/^members of /, ""));
    for (const module of program.layout.dependantsOf(program.layout.moduleOf(old.path)))
      for (const path of module.files) paths.add(path);
  }
  if (names.size === 0) return [];
  const mentions = (text: string): boolean => (text.match(/[\p{L}\p{N}_]+/gu) ?? []).some((word) => names.has(word));
  const users = new Map<string, Map<string, string>>();
  for (let size = -1; size !== names.size; ) {
    size = names.size;
    for (const path of paths) {
      const document = program.document(path);
      const parsed =
        !users.has(path) && !document.isJava && mentions(document.text ?? "") ? document.kotlin() : undefined;
      if (parsed) users.set(path, signaturesOf(parsed));
      for (const [name, signature] of users.get(path) ?? [])
        if (!name.includes(" ") && mentions(signature)) names.add(name);
    }
  }
  let count = 0;
  const dependants = [...users.keys()].map((file) => {
    const parsed = program.document(file).kotlin();
    const select = (unit: Unit): boolean => {
      const { start, end } = spanOf(unit);
      return (
        mentions(parsed?.text.slice(start, end) ?? "") || unit.owners.some(({ name }) => name && names.has(name.text))
      );
    };
    count += parsed ? unitsOf(parsed.file).filter(select).length : 0;
    return { file, select };
  });
  return count <= MAX_DEPENDANTS ? dependants : undefined;
}
