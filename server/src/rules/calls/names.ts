/** Spells types for people: without inference's variables, and with namesakes told apart. */

import { type Variable, variableOf } from "../../solver/variable";
import type { FileScope } from "../../symbols/file-scope";
import { type ClassSymbol, isClassSymbol, TypeParameterSymbol } from "../../symbols/symbol";
import type { Span } from "../../syntax/ast";
import { commonSupertype } from "../../types/common-supertype";
import { functionShape } from "../../types/functions";
import { printType } from "../../types/printing";
import { replaceLeaves } from "../../types/substitution";
import {
  type Classifier,
  hasClass,
  NOTHING_ID,
  parameterType,
  type Type,
  type TypeParameter,
  unknown,
} from "../../types/type";
import { sourceOf } from "../declared";
import { withArticle } from "../wording";
import { covers } from "./nodes";

const UNDECIDED = unknown("not inferred");

/** Replaces each variable by its result, or else by what it was heading for, or else by its type parameter. */
export function settle(type: Type): Type {
  return replaceLeaves(type, (leaf) => {
    const variable = leaf.kind === "variable" ? variableOf(leaf) : undefined;
    if (!variable) return undefined;
    const value = variable.fixed ? settle(variable.fixed) : likelyValue(variable);
    if (value && value.kind !== "unknown") return value;
    return variable.parameter ? parameterType(variable.parameter) : UNDECIDED;
  });
}

function likelyValue({ live }: Variable): Type | undefined {
  const given = live.filter(({ proper, relation, type }) => proper && relation !== "upper" && type.kind !== "unknown");
  const exact = given.find(({ relation }) => relation === "equal");
  return exact?.type ?? (given.length > 0 ? commonSupertype(given.map(({ type }) => type)) : undefined);
}

export function isNull(type: Type): boolean {
  return type.nullable && hasClass(type, NOTHING_ID);
}

/** The type of `::name` is a `KFunction`, which people know only as the function type that it also is. */
export function asPlainFunction(type: Type, { universe }: FileScope): Type {
  const shape = functionShape(type) ? undefined : functionShape(type, true);
  return shape ? universe.functionType(shape) : type;
}

export class Names {
  /** What each name has meant so far. */
  private readonly meanings = new Map<string, Set<string | TypeParameter>>();

  private constructor(
    readonly file: FileScope,
    private readonly at: Span,
  ) {}

  /** Writes twice if need be, since only the whole text shows which names are ambiguous. */
  static write<T>(file: FileScope, at: Span, compose: (names: Names) => T): T {
    const names = new Names(file, at);
    const draft = compose(names);
    return [...names.meanings.values()].some(({ size }) => size > 1) ? compose(names) : draft;
  }

  type(type: Type): string {
    const renamed = replaceLeaves(settle(type), (leaf) => {
      if (leaf.kind !== "parameter") return undefined;
      const { parameter } = leaf;
      const name = this.parameter(parameter);
      return name === parameter.name ? undefined : parameterType({ ...parameter, bounds: parameter.bounds, name });
    });
    return printType(renamed, { hidePlatform: true, nameOf: ({ classifier }) => this.class(classifier) });
  }

  /** "a String" */
  a(type: Type): string {
    return withArticle(this.type(type));
  }

  /** "a String", or "null" */
  value(type: Type): string {
    return isNull(settle(type)) ? "null" : this.a(asPlainFunction(type, this.file));
  }

  parameter(parameter: TypeParameter): string {
    const { name } = parameter;
    const all = this.meaningsOf(name, parameter);
    if (all.length === 1 || !(parameter instanceof TypeParameterSymbol)) return name;
    if (parameter === this.innermost(all)) return name;
    const { ownerName, source } = parameter.details;
    const alike = all.filter((other) => other instanceof TypeParameterSymbol && other.details.ownerName === ownerName);
    if (alike.length === 1 || !source) return `${name} (of ${ownerName})`;
    return `${name} (of ${ownerName} on line ${source.file.text.slice(0, source.node.start).split(/\r\n?|\n/).length})`;
  }

  class(classifier: Classifier): string {
    if (!isClassSymbol(classifier)) return classifier.name;
    if (classifier.isAnonymous) return "the object";
    const name = this.localName(classifier);
    if (this.meaningsOf(name, classifier.id).length === 1) return name;
    return classifier.isLocal ? `${name} (local)` : classifier.id.replaceAll("/", ".");
  }

  /** The type parameter that the bare name means at the place of the message. */
  private innermost(meanings: readonly (string | TypeParameter)[]): TypeParameter | undefined {
    const visible = meanings.flatMap((parameter) => {
      const source = typeof parameter === "string" ? undefined : sourceOf(parameter);
      const isVisible = source?.file === this.file && covers(source.owner, this.at);
      return isVisible && typeof parameter !== "string" ? [{ parameter, start: source.owner.start }] : [];
    });
    return visible.sort((a, b) => b.start - a.start)[0]?.parameter;
  }

  private localName(symbol: ClassSymbol): string {
    const { file, at } = this;
    const { name, outer } = symbol;
    const qualified = symbol.id.replaceAll("/", ".");
    const directive = file.syntax.imports.find(
      ({ path, star }) => !star && path.at(-1)?.text === name && path.map(({ text }) => text).join(".") === qualified,
    );
    if (directive) return directive.alias?.text ?? name;
    if (!outer || outer.isAnonymous || (outer.source?.file === file && covers(outer.source.node, at))) return name;
    return `${this.localName(outer)}.${name}`;
  }

  private meaningsOf(name: string, meaning: string | TypeParameter): (string | TypeParameter)[] {
    const all = this.meanings.get(name) ?? new Set();
    this.meanings.set(name, all.add(meaning));
    return [...all];
  }
}
