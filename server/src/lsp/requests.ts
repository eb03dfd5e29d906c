/** Answers the editor's requests. */
import { setImmediate as nextTurn } from "node:timers/promises";
import {
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  DocumentDiagnosticReportKind,
  ErrorCodes,
  LSPErrorCodes,
  MarkupKind,
  ResponseError,
  type TextDocumentIdentifier,
} from "vscode-languageserver/node";
import type { Checked } from "./checker";
import { diagnosticsAt, quickFixes, wantsQuickFixes, withoutRepeats } from "./code-actions";
import { type Field, requireFields } from "./params";
import { Positions } from "./positions";
import { definition, hover, inlayHints, type Subject } from "./queries";
import type { Server } from "./server";
import { pathOf } from "./uris";

type Handler<Params, Result> = (params: Params, token: CancellationToken) => Promise<Result | null>;

export function answerRequests(server: Server): void {
  const { connection, capabilities, publisher } = server;
  const formats = capabilities.textDocument?.hover?.contentFormat;
  const markdown = !formats || formats.includes(MarkupKind.Markdown);

  connection.onHover(handler(server, ["position"], (subject, params) => hover(subject, params.position, markdown)));
  connection.onDefinition(handler(server, ["position"], (subject, params) => definition(subject, params.position)));
  connection.languages.inlayHint.on(handler(server, ["range"], (subject, params) => inlayHints(subject, params.range)));
  connection.onCodeAction(
    handler(server, ["range"], (subject, params, token) => codeActions(server, subject, params, token)),
  );
  connection.languages.diagnostics.on(async (params, token) => {
    requireFields(params, ["textDocument"]);
    const path = pathOf(params.textDocument.uri);
    return {
      kind: DocumentDiagnosticReportKind.Full,
      items: publisher.pull(path, await resultOf(server, path, token)),
    };
  });
}

/** A request about a file that is in no project is answered with null. */
function handler<Params extends { readonly textDocument: TextDocumentIdentifier }, Result>(
  { session, fault }: Server,
  fields: readonly Field[],
  answer: (subject: Subject, params: Params, token: CancellationToken) => Result | Promise<Result>,
): Handler<Params, Result> {
  return async (params, token) => {
    requireFields(params, ["textDocument", ...fields]);
    if (token.isCancellationRequested) throw cancelled();
    try {
      const path = pathOf(params.textDocument.uri);
      const root = session.rootOf(path);
      if (!root) return null;
      return await answer({ path, root, positions: new Positions(session.buffers, root.analysis) }, params, token);
    } catch (error) {
      if (error instanceof ResponseError) throw error;
      fault(error);
      throw new ResponseError(ErrorCodes.InternalError, "internal error; kbound's log has the details");
    }
  };
}

async function codeActions(
  server: Server,
  subject: Subject,
  params: CodeActionParams,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { checker, capabilities, publisher } = server;
  const revision = checker.revision;
  const stillWanted = (): void => {
    if (token.isCancellationRequested) throw cancelled();
    if (checker.revision !== revision) throw new ResponseError(LSPErrorCodes.ContentModified, "the code has changed");
  };
  const result = wantsQuickFixes(params) ? await resultOf(server, subject.path, token) : undefined;
  stillWanted();
  const versioned = capabilities.workspace?.workspaceEdit?.documentChanges === true;
  const actions: CodeAction[] = [];
  for (const diagnostic of result ? diagnosticsAt(subject, result.report, params) : []) {
    await nextTurn();
    stillWanted();
    actions.push(...quickFixes(subject, diagnostic, { versioned, showsRelated: publisher.options.showsRelated }));
  }
  return withoutRepeats(actions);
}

function resultOf({ checker }: Server, path: string, token: CancellationToken): Promise<Checked | undefined> {
  return new Promise((resolve, reject) => {
    if (token.isCancellationRequested) throw cancelled();
    token.onCancellationRequested(() => reject(cancelled()));
    checker.resultOf(path).then(resolve, reject);
  });
}

function cancelled(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, "cancelled");
}
