//===- SwatheParse.cpp - Prints the syntax tree of a module ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "TreePrinter.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/SourceMgr.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;
namespace cl = llvm::cl;

static cl::opt<std::string> Path(cl::Positional, cl::Required,
                                 cl::desc("<file>"));
static cl::opt<bool> Skim("skim", cl::desc("Skim, then complete the module"));
static cl::list<std::string> Extensions("X", cl::Prefix,
                                        cl::desc("A default extension"));

int main(int Argc, char **Argv) {
  cl::ParseCommandLineOptions(Argc, Argv);
  auto File = llvm::MemoryBuffer::getFileOrSTDIN(Path);
  if (!File) {
    llvm::errs() << Path << ": " << File.getError().message() << '\n';
    return 2;
  }
  StringRef Text = (*File)->getBuffer();
  llvm::SourceMgr Sources;
  Sources.AddNewSourceBuffer(std::move(*File), SMLoc());

  ast::ParseOptions Options;
  Options.Literate = StringRef(Path).ends_with(".lhs");
  Options.Skim = Skim;
  for (const std::string &Word : Extensions)
    Options.Extensions.apply(Word);

  Arena Nodes;
  NameTable Names;
  DiagnosticList Diags;
  ast::Parser P(Nodes, Names);
  if (const ast::Module *M = P.parseModule(Text, Options, Diags)) {
    for (const ast::Decl *D : M->Decls)
      P.complete(*M, *D, Diags);
    ast::printModule(llvm::outs(), *M, Nodes, Diags);
  }
  llvm::outs().flush();
  for (const Diagnostic &D : Diags.all())
    printDiagnostic(llvm::errs(), Sources, D);
  return Diags.hasErrors();
}
