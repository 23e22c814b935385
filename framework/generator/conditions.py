"""Rewrites vk.xml's dependency expressions as `a+b,c`: alternatives of terms, no brackets."""

import re

Alternatives = list[list[str]]


def flatten(expression: str) -> str:
    # Newer registries split each version into base, compute and graphics parts.
    expression = re.sub(r"VK_(BASE|COMPUTE|GRAPHICS)_VERSION", "VK_VERSION", expression)
    if not expression:
        return ""
    alternatives = _expression(re.findall(r"[\w:]+|[(),+]", expression))
    return ",".join(dict.fromkeys("+".join(dict.fromkeys(terms)) for terms in alternatives))


def _expression(tokens: list[str]) -> Alternatives:
    """The two operators have equal precedence and bind to the left."""
    result = _operand(tokens)
    while tokens and tokens[0] != ")":
        operator = tokens.pop(0)
        right = _operand(tokens)
        result = result + right if operator == "," else [a + b for a in result for b in right]
    return result


def _operand(tokens: list[str]) -> Alternatives:
    token = tokens.pop(0)
    if token != "(":
        return [[token]]
    inner = _expression(tokens)
    tokens.pop(0)
    return inner
