//===- Examples.cpp - Checking specifications -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Doctests.h"
#include "Prompts.h"
#include "Results.h"

using namespace swathe;
using namespace swathe::sema;

/// More literals than this suggest nothing.
static constexpr size_t MaxLiterals = 256;

void sema::forEachVariable(const ast::Example &E, ast::IdentVisitor Visit) {
  ast::forEachFreeVariable(E, Visit);
  if (E.Expected)
    ast::forEachFreeVariable(*E.Expected, Visit);
}

SmallVector<const ast::Example *> sema::getExamples(const Symbol &Owner) {
  SmallVector<const ast::Example *> Examples;
  if (const ast::Spec *Spec = Owner.Definition->Specification)
    for (const ast::Example &E : Spec->Examples) {
      bool Counts = !E.IsDoctest || Owner.Form != Symbol::Value;
      ast::forEachFreeVariable(E, [&](const ast::Ident &Id) {
        Counts |= Id.Base == Owner.getName();
      });
      if (Counts)
        Examples.push_back(&E);
    }
  return Examples;
}

Constants::Constants(Session &Sess, const Symbol &Owner)
    : Ctx(Sess.Ctx), M(*Owner.Home) {
  if (Owner.Form == Symbol::Instance)
    return;
  AllowsAnyLetter = Owner.Form != Symbol::Value || Owner.HasInferredType;
  if (const Type *Ty = Owner.getGlobal()->getType())
    rewrite(Ctx, Ty, [&](const Type *Part) -> const Type * {
      if (const auto *Var = dyn_cast<RigidVar>(Part))
        Vars.try_emplace(Var->getName(), Ctx.createRigidVar(Var->getName()));
      return nullptr;
    });
}

TypedTerm Constants::find(const ast::Ident &Id, bool AsInt) {
  StringRef Text = Id.Base.str();
  size_t Length = Text.rtrim("0123456789").size();
  Name Letters = Ctx.getName(Text.take_front(Length));
  int64_t Number = 0;
  if (Id.Qualifier || Text.drop_front(Length).getAsInteger(10, Number) ||
      (!Vars.contains(Letters) && !(AllowsAnyLetter && Length == 1)))
    return {};
  const RigidVar *&Var = Vars[Letters];
  if (!Var)
    Var = Ctx.createRigidVar(Letters);
  const Term *Value = makeLiteral(Ctx, Literal::Int, Number);
  Terms.insert(Value);
  return {Value, AsInt ? Ctx.getBuiltinType(Builtin::Int) : Var};
}

SmallVector<const Type *> Constants::getVariables(const ast::Example &E) {
  SmallVector<const Type *> Found;
  forEachVariable(E, [&](const ast::Ident &Id) {
    if (TypedTerm T = M.lookup(Id, false).Found ? TypedTerm() : find(Id, false))
      collectVariables(T.Ty, Found);
  });
  return Found;
}

void sema::collectLiterals(const Term *T, std::vector<Literal> &Out,
                           function_ref<bool(const Term *)> Skipped) {
  if (!T || Out.size() >= MaxLiterals)
    return;
  const auto *Constant = dyn_cast<LiteralTerm>(T);
  if (Constant && !(Skipped && Skipped(T)) &&
      !llvm::is_contained(Out, Constant->Constant))
    Out.push_back(Constant->Constant);
  forEachChild(
      T, [&](const Term *Child) { collectLiterals(Child, Out, Skipped); });
}

TypedTerm sema::checkSides(Checker &C, const ast::Example &E,
                           const Term *&Expected) {
  TypedTerm Call = E.Source ? C.inferPrompt(*E.Source) : C.infer(*E.Call);
  if (E.Expected && !E.Source)
    Expected = C.check(*E.Expected, Call.Ty);
  else if (E.Expected && !matchAction(C, Call.Ty))
    Expected = readResult(C, *E.Expected, Call.Ty);
  return Call;
}

namespace {

class ExampleChecker {
public:
  ExampleChecker(Session &Sess, Solver &S, const Symbol &Owner)
      : Sess(Sess), S(S), M(*Owner.Home), Owner(Owner), Named(Sess, Owner),
        Doctests(Sess, S, Owner, Named) {
    Result.Owner = &Owner;
  }

  void checkSignature(const ast::Spec &Spec);
  void check(const ast::Example &E, bool IsOpen);

  Specification Result;

private:
  /// Runs \p Check on a fresh checker, and returns its failure.
  const Failure *attempt(bool AsInt, function_ref<void(Checker &)> Check);
  bool solve(Checker &C) {
    bool IsOpen = Owner.HasInferredType && Owner.Definition->HasHoles;
    return C.solveAll(IsOpen ? Defaulting::PreferInt : Defaulting::Interactive);
  }
  const Failure *checkEquation(const ast::Example &E, Example &Out);
  void block(const Diagnostic &Cause, Example &Out);

  Session &Sess;
  Solver &S;
  Module &M;
  const Symbol &Owner;
  Constants Named;
  DoctestChecker Doctests;
};

} // namespace

const Failure *ExampleChecker::attempt(bool AsInt,
                                       function_ref<void(Checker &)> Check) {
  SolverScope Undo(S);
  Checker C(Sess, M, S);
  auto Find = [&](const ast::Ident &Id) { return Named.find(Id, AsInt); };
  C.FindConstant = Find;
  Check(C);
  return C.Failed.get();
}

const Failure *ExampleChecker::checkEquation(const ast::Example &E,
                                             Example &Out) {
  if (!Named.getVariables(E).empty())
    if (const Failure *Failed = attempt(false, [&](Checker &C) {
          C.Wanteds.IgnoresClasses = true;
          checkSides(C, E, Out.Expected);
        }))
      return Failed;
  return attempt(true, [&](Checker &C) {
    Out.Actual = checkSides(C, E, Out.Expected).Body;
    if (!solve(C))
      return;
    Out.Actual = C.finish(Out.Actual);
    Out.Expected = C.finish(Out.Expected);
  });
}

/// Keeps an example that Swathe cannot read from confirming anything.
void ExampleChecker::block(const Diagnostic &Cause, Example &Out) {
  Context &Ctx = Sess.Ctx;
  SMRange Range = Cause.Range.isValid() ? Cause.Range : Out.Range;
  StringRef Text(Range.Start.getPointer(),
                 Range.End.getPointer() - Range.Start.getPointer());
  Result.Diags.warning(Range, "this example cannot be read: " + Cause.Message);
  Out.Expected = nullptr;
  Out.Actual = Out.Shown = Ctx.make<GlobalTerm>(
      Ctx.make<GlobalDecl>(Ctx.getName(Text.split('\n').first.rtrim())));
}

void ExampleChecker::check(const ast::Example &E, bool IsOpen) {
  Example Out;
  Out.Range = E.Range;
  const Failure *Failed =
      E.IsDoctest ? Doctests.check(E, Out) : checkEquation(E, Out);
  if (Failed && Failed->IsUnsupported && E.IsDoctest) {
    block(Failed->Error, Out);
  } else if (Failed) {
    Diagnostic &D = Result.Diags.report(Failed->Error);
    D.Message = "ill-typed example: " + D.Message;
    return;
  } else if (IsOpen && E.IsDoctest && !Doctests.Unshowable.empty()) {
    Result.Diags.error(E.ResultRange, Doctests.Unshowable);
    return;
  } else if (E.IsDoctest && !Doctests.Respelt.empty() &&
             (IsOpen || !M.Filled.empty())) {
    Out.ExpectedText = Sess.Ctx.save(Doctests.Respelt);
    Result.Diags.warning(E.ResultRange,
                         "doctest would spell this result " + Doctests.Respelt);
  }
  if (!Out.Actual)
    return;
  for (const Term *Side : {Out.Actual, Out.Expected})
    collectLiterals(Side, Result.Literals,
                    [&](const Term *T) { return Named.isConstant(T); });
  Result.Examples.push_back(Out);
}

/// Each of the two types must be an instance of the other.
void ExampleChecker::checkSignature(const ast::Spec &Spec) {
  const Type *Real = Owner.getGlobal()->getType(), *Written = nullptr;
  SMRange Range = Spec.Signature->Range;
  if (Spec.SignatureName.Base != Owner.getName()) {
    Result.Diags.error(Spec.SignatureName.Range,
                       "this comment belongs to " + quote(Owner.getName()));
    return;
  }
  if (const Failure *Failed = attempt(true, [&](Checker &C) {
        Written = C.Types.readSignature(*Spec.Signature);
      })) {
    Result.Diags.report(Failed->Error);
    return;
  }
  auto Covers = [&](const Type *General, const Type *Special) {
    return !attempt(true, [&](Checker &C) {
      C.skolemise(Special, 0, Range, [&](const Type *Ty) {
        TypedTerm T = C.instantiate({makeList(Sess.Ctx, {}), General}, Range);
        C.Wanteds.unify(Ty, T.Ty, {Range, "this signature"});
        return T.Body;
      });
      // An ambiguous variable is no disagreement.
      C.Wanteds.solve();
      C.Wanteds.forEachUnsolved([&](const Wanted &W) {
        if (W.Attempt.Holds == Verdict::No)
          C.Failed.mistake(Range, "no instance");
      });
    });
  };
  if (isPartial(*Spec.Signature) ||
      (Covers(Real, Written) &&
       (Owner.HasInferredType || Covers(Written, Real))))
    return;
  Result.Diags
      .error(Range, "this signature disagrees with the type of " +
                        quote(Owner.getName()) + ", which is " + quote(Real))
      .addNote(Owner.Signature ? Owner.Signature->Range : Owner.D->Range,
               "declared here");
}

Specification sema::checkSpecification(Session &Sess, Solver &S,
                                       const Symbol &Owner, bool IsOpen) {
  ExampleChecker Examples(Sess, S, Owner);
  const ast::Spec &Spec = *Owner.Definition->Specification;
  for (const Diagnostic &D : Spec.Errors)
    Examples.Result.Diags.report(D);
  if (Spec.Signature && Owner.Form != Symbol::Instance)
    Examples.checkSignature(Spec);
  for (const ast::Example *E : getExamples(Owner))
    Examples.check(*E, IsOpen);
  return std::move(Examples.Result);
}
