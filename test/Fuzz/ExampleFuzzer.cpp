//===- ExampleFuzzer.cpp - Fuzzes the parser of examples ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Fuzzer.h"
#include "swathe/Syntax/Parser.h"
#include "swathe/Syntax/Walk.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;
using namespace swathe::fuzz;

static void checkSpec(const ast::Spec &Spec, StringRef Text) {
  requireLocated(Spec.Errors, Text);
  for (const ast::Example &E : Spec.Examples) {
    requireWithin(E.Range, Text);
    require(E.Expected || E.IsDoctest, "an example has no result");
    for (const ast::Expr *Side : {E.Call, E.Expected})
      if (Side)
        ast::forEachFreeVariable(*Side, [&](const ast::Ident &Id) {
          requireWithin(Id.Range, Text);
        });
  }
  for (const ast::Expr *E : Spec.Components.value_or(ast::ExprList()))
    require(isa<ast::VarExpr, ast::ConExpr>(E), "a component is no name");
}

/// The input is the comment on a function. Nothing in it may harm the function.
int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  StringRef Comment(reinterpret_cast<const char *>(Data), Size);
  if (Comment.contains('\0'))
    return 0;
  std::string Text = "-- | " + llvm::join(llvm::split(Comment, '\n'), "\n-- ") +
                     "\nf :: a -> a\nf x = _\n";
  Arena Nodes;
  NameTable Names;
  DiagnosticList Diags;
  const ast::Module *M = ast::Parser(Nodes, Names).parseModule(Text, {}, Diags);
  require(M && M->Decls.size() == 2 && isa<ast::FunctionDecl>(M->Decls[1]),
          "a comment changed the code");
  requireLocated(Diags.all(), Text);
  if (const ast::Spec *Spec = M->Decls[1]->Specification)
    checkSpec(*Spec, Text);
  return 0;
}
