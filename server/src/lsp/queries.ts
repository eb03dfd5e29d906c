/** Answers about one place in a file. */
import {
  type Hover,
  type InlayHint,
  InlayHintKind,
  type Location,
  MarkupKind,
  type Position,
  type Range,
} from "vscode-languageserver/node";
import { hoverMarkdown } from "./markdown";
import type { Positions } from "./positions";
import type { Root } from "./root";

/** The file that a request is about. */
export interface Subject {
  readonly path: string;
  readonly root: Root;
  readonly positions: Positions;
}

export function hover({ path, root, positions }: Subject, position: Position, markdown: boolean): Hover | null {
  const found = root.analysis.hover(path, positions.document(path).offsetAt(position));
  if (!found) return null;
  const contents = markdown
    ? { kind: MarkupKind.Markdown, value: hoverMarkdown(found) }
    : { kind: MarkupKind.PlainText, value: [found.signature, ...found.facts].join("\n") };
  return { contents, range: positions.range({ ...found, path }) };
}

export function definition({ path, root, positions }: Subject, position: Position): Location | null {
  const found = root.analysis.definition(path, positions.document(path).offsetAt(position));
  return found ? positions.location(found) : null;
}

export function inlayHints({ path, root, positions }: Subject, range: Range): InlayHint[] {
  if (!root.settings.inlayHints) return [];
  return root.analysis.inlayHints(path, positions.span(path, range)).map(({ offset, label, insert }) => {
    const position = positions.document(path).positionAt(offset);
    const textEdits =
      insert === undefined ? undefined : [{ range: { start: position, end: position }, newText: insert }];
    return { position, label, kind: InlayHintKind.Type, textEdits };
  });
}
