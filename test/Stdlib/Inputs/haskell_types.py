"""Haskell types as Python values: a name, or a pair (function, argument)."""

import re

TOKEN = re.compile(r"\(->\)|\(,+\)|\(\)|\[\]|[\w']+|[-=>:~]+|\S")
INFIX = ["=>", "->", "~", ":~:"]


def apply(head, *arguments):
    for argument in arguments:
        head = (head, argument)
    return head


def spine(type_):
    arguments = []
    while isinstance(type_, tuple):
        type_, argument = type_
        arguments.insert(0, argument)
    return type_, arguments


def is_variable(type_):
    return isinstance(type_, str) and type_[0].islower()


def variables(type_):
    """In order of first occurrence."""
    if isinstance(type_, tuple):
        return list(dict.fromkeys(variables(type_[0]) + variables(type_[1])))
    return [type_] if is_variable(type_) else []


def substitute(type_, binding):
    if isinstance(type_, tuple):
        return (substitute(type_[0], binding), substitute(type_[1], binding))
    return binding.get(type_, type_)


def match(pattern, type_, binding):
    """Extends the binding so that the pattern becomes the type, if it can."""
    if is_variable(pattern):
        return binding.setdefault(pattern, type_) == type_
    if isinstance(pattern, tuple) and isinstance(type_, tuple):
        return all(match(p, t, binding) for p, t in zip(pattern, type_))
    return pattern == type_


def parse(text):
    text = re.sub(r"forall .*?\.\s|\b([A-Z]\w*\.)+", "", " ".join(text.split()))
    tokens = TOKEN.findall(text.replace("(:~:)", "Equal")) + [")"]

    def infix(level):
        if level == len(INFIX):
            parts = []
            while tokens[0] not in INFIX + [")", "]", ","]:
                parts.append(atom())
            return apply(*parts)
        left = infix(level + 1)
        if tokens[0] != INFIX[level]:
            return left
        operator = tokens.pop(0)
        return apply("Equal" if operator == ":~:" else f"({operator})", left, infix(level))

    def atom():
        token = tokens.pop(0)
        if token not in "([":
            return token
        items = [infix(0)]
        while tokens.pop(0) == ",":
            items.append(infix(0))
        if token == "[":
            return ("[]", items[0])
        return items[0] if len(items) == 1 else apply(f"({',' * (len(items) - 1)})", *items)

    return infix(0)


def split_context(type_):
    """The constraints of a type, and the rest."""
    head, arguments = spine(type_)
    if head != "(=>)":
        return [], type_
    first, members = spine(arguments[0])
    more, body = split_context(arguments[1])
    context = (members if first.startswith("(,") else [arguments[0]]) + more
    return [c for c in context if c != "HasCallStack"], body


def canonical(type_):
    """The same for types that differ only in variable names and context order."""
    context, body = split_context(type_)
    names = {name: f"t{i}" for i, name in enumerate(variables(body))}
    return sorted(show(substitute(c, names)) for c in context), show(substitute(body, names))


def show(type_, qualify=lambda name: name):
    head, arguments = spine(type_)
    parts = [show(argument, qualify) for argument in arguments]
    if head == "(->)" and len(parts) == 2:
        return f"({parts[0]} -> {parts[1]})"
    if head == "[]" and parts:
        return f"[{parts[0]}]"
    if head.startswith("(,") and len(parts) == len(head) - 1:
        return f"({', '.join(parts)})"
    return f"({qualify(head)} {' '.join(parts)})" if parts else qualify(head)
