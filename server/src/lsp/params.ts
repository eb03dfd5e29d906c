/** Checks the parts of a message that kbound reads: the library passes on whatever the editor sent. */
import {
  ErrorCodes,
  Position,
  Range,
  ResponseError,
  TextDocumentContentChangeEvent,
  TextDocumentIdentifier,
} from "vscode-languageserver/node";

const listOf =
  (test: (item: unknown) => boolean) =>
  (value: unknown): boolean =>
    Array.isArray(value) && value.every(test);

const isContentChange = (value: unknown): boolean => {
  const change = value as TextDocumentContentChangeEvent;
  return TextDocumentContentChangeEvent.isIncremental(change)
    ? Range.is(change.range)
    : TextDocumentContentChangeEvent.isFull(change);
};

const FIELDS = {
  textDocument: TextDocumentIdentifier.is,
  position: Position.is,
  range: Range.is,
  contentChanges: listOf(isContentChange),
  // A file event, like a document's identifier, is an object with a URI.
  changes: listOf(TextDocumentIdentifier.is),
} satisfies Readonly<Record<string, (value: unknown) => boolean>>;

export type Field = keyof typeof FIELDS;

export function requireFields(params: unknown, fields: readonly Field[]): void {
  const wrong = fields.find((field) => !FIELDS[field]((params as Record<string, unknown> | undefined)?.[field]));
  if (wrong) throw new ResponseError(ErrorCodes.InvalidParams, `'${wrong}' is missing or malformed`);
}
