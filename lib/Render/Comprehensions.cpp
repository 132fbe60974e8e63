//===- Comprehensions.cpp - Maps and filters as comprehensions ------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Form.h"
#include "swathe/IR/Context.h"

using namespace swathe;
using namespace swathe::render;

namespace {
class ComprehensionBuilder {
public:
  ComprehensionBuilder(Context &Ctx, const Vocabulary &Words)
      : Ctx(Ctx), Words(Words) {}

  /// Adds the qualifiers that enumerate \p List, and then its element.
  bool add(const Form &List);

  Form Result{Form::Comprehension};
  /// Whether it does away with a lambda.
  bool SavesLambda = false;

private:
  bool isCall(const Form &F, StringRef Function) const {
    return F.getArgs().size() == 2 && Words.isPrelude(F.getHead(), Function);
  }
  std::optional<Form> draw(const Form &Function, const Form &List);
  std::optional<Form> apply(const Form &Function, const Form &Pattern);

  Context &Ctx;
  const Vocabulary &Words;
};
} // namespace

static bool isPlain(const Form &Pattern) {
  return Pattern.is(Form::Variable) ||
         (Pattern.isTuple() && llvm::all_of(Pattern.getArgs(), isPlain));
}

static bool takesPlainPattern(const Form &F) {
  return F.is(Form::Lambda) && F.Parts.size() == 2 && isPlain(F.Parts[0]);
}

/// Renames the variables of the pattern \p From in \p Body to what stands in
/// their place in \p To. False if \p To does not take a value as far apart.
static bool rename(const Form &From, const Form &To, Form &Body) {
  if (From.is(Form::Variable)) {
    Body.substitute(From.Var, To);
    return true;
  }
  return To.isTuple() && llvm::equal(From.getArgs(), To.getArgs(),
                                     [&](const Form &Old, const Form &New) {
                                       return rename(Old, New, Body);
                                     });
}

/// \p Function applied to the value that \p Pattern matches.
std::optional<Form> ComprehensionBuilder::apply(const Form &Function,
                                                const Form &Pattern) {
  if (Function.is(Form::Section))
    return Form::apply(Function.Parts[0], {Pattern, Function.Parts[1]});
  if (Pattern.isTuple() && Words.isPrelude(Function, "fst"))
    return Pattern.Parts[1];
  if (Pattern.isTuple() && Words.isPrelude(Function, "snd"))
    return Pattern.Parts[2];
  if (isCall(Function, ".")) {
    std::optional<Form> Inner = apply(Function.Parts[2], Pattern);
    if (!Inner || Function.Parts[1].isOpenEnded())
      return std::nullopt;
    return apply(Function.Parts[1], *Inner);
  }
  if (!Function.isOpenEnded())
    return Form::apply(Function, Pattern);
  Form Body = Function.Parts.back();
  if (!takesPlainPattern(Function) || !rename(Function.Parts[0], Pattern, Body))
    return std::nullopt;
  SavesLambda = true;
  return Body;
}

/// Adds a generator for \p List, with a guard for each filter around it, and
/// returns \p Function applied to an element.
std::optional<Form> ComprehensionBuilder::draw(const Form &Function,
                                               const Form &List) {
  SmallVector<const Form *> Functions{&Function};
  const Form *Source = &List;
  for (; isCall(*Source, "filter"); Source = &Source->Parts[2])
    Functions.insert(Functions.begin(), &Source->Parts[1]);
  std::optional<Form> Pattern;
  for (const Form *F : Functions)
    if (takesPlainPattern(*F) && (!Pattern || Pattern->is(Form::Variable)))
      Pattern = F->Parts[0];
  if (!Pattern) {
    const auto *Ty = dyn_cast_if_present<AppType>(
        Source->is(Form::Variable) ? Source->Var->Ty : nullptr);
    Pattern = Form::variable(
        Ctx.make<LocalVar>(Name(), Ty ? Ty->getArgument() : nullptr));
  }
  Result.Parts.push_back({Form::Generator, {*Pattern, *Source}});
  for (const Form *Test : llvm::drop_end(Functions)) {
    std::optional<Form> Guard = apply(*Test, *Pattern);
    if (!Guard)
      return std::nullopt;
    Result.Parts.push_back(std::move(*Guard));
  }
  return apply(Function, *Pattern);
}

bool ComprehensionBuilder::add(const Form &List) {
  SmallVector<const Form *> Elements;
  if (List.is(Form::Comprehension)) {
    llvm::append_range(Result.Parts, List.Parts);
    return true;
  }
  if (List.is(Form::If) && List.Parts[2].getListElements(Elements) &&
      Elements.empty()) {
    Result.Parts.push_back(List.Parts[0]);
    return add(List.Parts[1]);
  }
  if (Elements.clear();
      List.getListElements(Elements) && Elements.size() == 1) {
    Result.Parts.push_back(*Elements[0]);
    return true;
  }
  bool IsMap = isCall(List, "map");
  if (!IsMap && !(isCall(List, "concatMap") && Words.isList(List.Parts[2])))
    return false;
  std::optional<Form> Image = draw(List.Parts[1], List.Parts[2]);
  if (Image && IsMap)
    Result.Parts.push_back(*Image);
  return Image && (IsMap || add(*Image));
}

std::optional<Form> render::useComprehension(const Form &F, Context &Ctx,
                                             const Vocabulary &Words) {
  ComprehensionBuilder Builder(Ctx, Words);
  if (!Builder.add(F) || !Builder.SavesLambda ||
      Builder.Result.Parts.size() < 3 ||
      Builder.Result.contains(std::mem_fn(&Form::isOpenEnded)) ||
      Words.hasExtension("RebindableSyntax"))
    return std::nullopt;
  return std::move(Builder.Result);
}
