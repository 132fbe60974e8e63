// The commands of Swathe's extension for VS Code.
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception

import * as vscode from "vscode";
import {
  ExecuteCommandRequest,
  InlayHintRequest,
  LanguageClient,
  LSPErrorCodes,
  ResponseError,
} from "vscode-languageclient/node";
import { languages, Server } from "./server";

/** A version of the file in the active editor, and its holes in order. */
interface Subject {
  client: LanguageClient;
  editor: vscode.TextEditor;
  uri: string;
  version: number;
  holes: vscode.Range[];
}

let server: Server | undefined;

function tell(text: string): void {
  vscode.window.setStatusBarMessage(`Swathe: ${text}`, 4000);
}

/** Unlike its diagnostics, the server's inlay hints are never those of an older version. */
async function findHoles(client: LanguageClient, editor: vscode.TextEditor): Promise<Subject> {
  const { document } = editor;
  const { version } = document;
  const uri = client.code2ProtocolConverter.asUri(document.uri);
  const hints = await client.sendRequest(InlayHintRequest.type, {
    textDocument: { uri },
    range: { start: { line: 0, character: 0 }, end: { line: document.lineCount, character: 0 } },
  });
  const holes = (hints ?? []).map(({ position }): vscode.Range => {
    const end = client.protocol2CodeConverter.asPosition(position);
    return document.getWordRangeAtPosition(end, /`?_[\w']*`?/) ?? new vscode.Range(end, end);
  });
  return { client, editor, uri, version, holes };
}

async function fill({ client, uri, version }: Subject, hole: number | null): Promise<void> {
  await client.sendRequest(ExecuteCommandRequest.type, {
    command: "swathe.fill",
    arguments: [uri, version, hole],
  });
}

/** Fills the hole under the cursor, or else the first on its line. */
async function fillHole(subject: Subject): Promise<void> {
  const cursor = subject.editor.selection.active;
  let index = subject.holes.findIndex((hole): boolean => hole.contains(cursor));
  if (index < 0) {
    index = subject.holes.findIndex((hole): boolean => hole.start.line === cursor.line);
  }
  if (index < 0) {
    tell("there is no hole on this line");
  } else {
    await fill(subject, index);
  }
}

/** Selects the first of `holes` that `isAhead` accepts, or else wraps around. */
function select(
  editor: vscode.TextEditor,
  holes: vscode.Range[],
  isAhead: (hole: vscode.Range) => boolean,
): void {
  const hole = holes.find(isAhead) ?? holes[0];
  if (hole) {
    editor.selection = new vscode.Selection(hole.start, hole.end);
    editor.revealRange(hole, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }
}

function nextHole({ editor, holes }: Subject): void {
  select(editor, holes, (hole): boolean => hole.start.isAfter(editor.selection.start));
}

function previousHole({ editor, holes }: Subject): void {
  select(editor, holes.reverse(), (hole): boolean => hole.end.isBefore(editor.selection.end));
}

/** Whether the user has cancelled a request, or typed on. */
function isAbandoned(error: unknown): boolean {
  const codes: number[] = [LSPErrorCodes.RequestCancelled, LSPErrorCodes.ContentModified];
  return error instanceof ResponseError && codes.includes(error.code);
}

async function run(action: (subject: Subject) => Promise<void> | void): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!editor || !languages.includes(editor.document.languageId)) {
    tell("this is not a Haskell file");
    return;
  }
  const client = await server?.getClient();
  if (!client) {
    return;
  }
  try {
    const subject = await findHoles(client, editor);
    if (subject.holes.length === 0) {
      tell("there is no hole to fill");
    } else {
      await action(subject);
    }
  } catch (error) {
    if (!isAbandoned(error)) {
      throw error;
    }
  }
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("Swathe");
  server = new Server(log);
  const commands: Record<string, () => unknown> = {
    "swathe.fillHole": (): unknown => run(fillHole),
    "swathe.fillAllHoles": (): unknown => run((subject): Promise<void> => fill(subject, null)),
    "swathe.nextHole": (): unknown => run(nextHole),
    "swathe.previousHole": (): unknown => run(previousHole),
    "swathe.restart": async (): Promise<void> => {
      await server?.restart();
    },
  };
  for (const [name, command] of Object.entries(commands)) {
    context.subscriptions.push(vscode.commands.registerCommand(name, command));
  }
  context.subscriptions.push(
    log,
    vscode.workspace.onDidChangeConfiguration((change): void => {
      if (change.affectsConfiguration("swathe")) {
        void server?.restart();
      }
    }),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
