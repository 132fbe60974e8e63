// Starts and stops swathe-lsp.
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception

import { execFile } from "node:child_process";
import { homedir } from "node:os";
import { promisify } from "node:util";
import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

export const languages: readonly string[] = ["haskell", "literate haskell"];

/** The flag of the server that each setting stands for. */
const limits: Record<string, string> = {
  actionTimeout: "--action-timeout",
  timeout: "--timeout",
  maxResults: "--max-results",
  maxMemory: "--max-memory",
};

/** Why `command` cannot be run, or undefined if it can. */
async function findProblem(command: string, cwd: string | undefined): Promise<string | undefined> {
  try {
    const { stdout } = await promisify(execFile)(command, ["--version"], { cwd, timeout: 10_000 });
    return stdout.startsWith("swathe-lsp") ? undefined : "is another program";
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT"
      ? "was not found"
      : `cannot be run (${(error as Error).message.trim()})`;
  }
}

async function reportProblem(command: string, problem: string): Promise<void> {
  const choice = await vscode.window.showErrorMessage(
    `Swathe's server "${command}" ${problem}. Build Swathe, then put swathe-lsp on the PATH ` +
      "or give its path in the setting swathe.serverPath.",
    "Open Settings",
  );
  if (choice) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "swathe.serverPath");
  }
}

async function start(log: vscode.OutputChannel): Promise<LanguageClient | undefined> {
  const settings = vscode.workspace.getConfiguration("swathe");
  const command = (settings.get<string>("serverPath") || "swathe-lsp").replace(/^~(?=\/)/, homedir);
  const cwd = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  const problem = await findProblem(command, cwd);
  if (problem) {
    void reportProblem(command, problem);
    return undefined;
  }
  const args = Object.entries(limits).map(([key, flag]): string => {
    return `${flag}=${String(settings.get<number>(key))}`;
  });
  args.push(...settings.get<string[]>("arguments", []));
  const client = new LanguageClient(
    "swathe",
    "Swathe",
    { command, args, options: { cwd }, transport: TransportKind.stdio },
    {
      documentSelector: languages.flatMap((language): { language: string; scheme: string }[] => [
        { language, scheme: "file" },
        { language, scheme: "untitled" },
      ]),
      outputChannel: log,
    },
  );
  try {
    await client.start();
    return client;
  } catch {
    // The client has told the user, and the log has what the server printed.
    return undefined;
  }
}

/** One server at a time. Starts and stops happen in the order in which they are asked for. */
export class Server {
  private current: Promise<LanguageClient | undefined> = Promise.resolve(undefined);

  constructor(private readonly log: vscode.OutputChannel) {}

  /** Tries again to start a server that is not running. Undefined after a message that says why. */
  async getClient(): Promise<LanguageClient | undefined> {
    const client = await this.current;
    return client?.isRunning() ? client : this.restart();
  }

  restart(): Promise<LanguageClient | undefined> {
    this.current = this.stop().then((): Promise<LanguageClient | undefined> => start(this.log));
    return this.current;
  }

  async stop(): Promise<void> {
    const client = await this.current;
    if (client?.isRunning()) {
      await client.stop().catch((error: unknown): void => {
        this.log.appendLine(String(error));
      });
    }
  }
}
