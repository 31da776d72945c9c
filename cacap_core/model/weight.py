"""The rule by which Algorithm 2 weighs a non-final node of degree d: a formula in d.

A formula is parsed into a tree, and that is worked out in fractions. It is never run as code.

>>> Weight("1/(d - 1)")(4), Weight("2d^-2")(4), Weight(" 1 / d").is_papers
(Fraction(1, 3), Fraction(1, 8), True)
"""

import ast
import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from numbers import Real

from cacap_core.model.arguments import wrong
from cacap_core.model.errors import InputError, LimitError
from cacap_core.model.words import number

LONGEST = 60  # characters
_MOST_DIGITS = 60  # of any numerator or denominator on the way
_LARGEST_POWER = 200
_TRIED_AT_ONCE = range(2, 101)  # any other degree is tried when a tree has it
_EXAMPLES = "such as 1, 1/(d-1) or 1/d^2"
_TYPOGRAPHY = str.maketrans({"−": "-", "×": "*", "·": "*", "÷": "/", "²": "^2", "³": "^3"})
_UNWRITTEN_PRODUCT = re.compile(r"(?<=[0-9d)])\s*(?=[d(])")  # as in 2d and d(d - 1)
_OPERATIONS: dict[type, Callable[[Fraction, Fraction], Fraction]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.MatMult: operator.mul,  # stands for an unwritten product
    ast.Div: operator.truediv,
}


@dataclass(frozen=True)
class Weight:
    """A formula of d, numbers, + − * / ^ and brackets, which is positive for every d from 2."""

    text: str

    def __post_init__(self) -> None:
        object.__setattr__(self, "text", " ".join(self.text.split()))
        for degree in _TRIED_AT_ONCE:
            self(degree)

    def __call__(self, degree: int) -> Fraction:
        """The weight of a node with so many neighbours."""
        return _weight_at(self.text, degree)

    def __str__(self) -> str:
        return self.text

    @property
    def is_papers(self) -> bool:
        """Whether it is 1/d, written with any spaces and brackets."""
        return re.sub("[ ()]", "", self.text) == "1/d"


@lru_cache(maxsize=1 << 12)
def _weight_at(text: str, d: int) -> Fraction:
    try:
        weight = _value(_parsed(text), Fraction(d))
    except ZeroDivisionError:
        raise InputError(
            f"The weight {text} divides by 0 at d = {d:,}. It must be positive for every d from 2."
        ) from None
    except OverflowError:
        raise LimitError(
            f"The weight {text} needs a power above {_LARGEST_POWER} or a number of over "
            f"{_MOST_DIGITS} digits at d = {d:,}. Use smaller numbers and powers."
        ) from None
    if weight <= 0:
        raise InputError(
            f"The weight {text} is {number(weight)} at d = {d:,}. "
            "It must be positive for every d from 2."
        )
    return weight


@lru_cache(maxsize=64)
def _parsed(text: str) -> ast.expr:
    """Python's parser knows the order of operations. It only gets to see these few characters."""
    if len(text) > LONGEST:
        raise LimitError(f"The weight has over {LONGEST} characters. Shorten it.")
    plain = text.translate(_TYPOGRAPHY)
    if foreign := re.search(r"[a-zA-Z]*[a-ce-zA-Z][a-zA-Z]*|//|[^0-9d+\-*/^(). ]", plain):
        word = foreign[0] if foreign[0].isprintable() else "\ufffd"
        raise InputError(
            f"A weight cannot have “{word}”. Use only d, numbers, + - * / ^ and brackets, "
            f"{_EXAMPLES}."
        )
    try:
        return ast.parse(_as_python(plain), mode="eval").body
    except SyntaxError:
        raise _not_a_formula() from None


def _as_python(formula: str) -> str:
    """Numbers go into quotes, so that 0.1 is not rounded."""
    explicit = _UNWRITTEN_PRODUCT.sub("@", formula).replace("^", "**")
    return re.sub(r"\d+\.?\d*|\.\d+", r"('\g<0>')", explicit)


def _not_a_formula() -> InputError:
    return InputError(f"The weight is not a whole formula. Write one in d, {_EXAMPLES}.")


def _value(part: ast.expr, d: Fraction) -> Fraction:
    match part:
        case ast.Name("d"):
            value = d
        case ast.Constant(str() as digits):
            value = Fraction(digits)
        case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
            value = _value(operand, d) * (-1 if isinstance(sign, ast.USub) else 1)
        case ast.BinOp(base, ast.Pow(), exponent):
            value = _power(_value(base, d), _value(exponent, d))
        case ast.BinOp(ast.BinOp(_, ast.Div()) as left, ast.MatMult()) if (
            left.col_offset == part.col_offset  # so it has no brackets around it
        ):
            raise InputError("A weight like 1/2d can be read in two ways. Write 1/(2d) or d/2.")
        case ast.BinOp(left, operation, right) if type(operation) in _OPERATIONS:
            value = _OPERATIONS[type(operation)](_value(left, d), _value(right, d))
        case _:
            raise _not_a_formula()
    if max(abs(value.numerator), value.denominator) >= 10**_MOST_DIGITS:
        raise OverflowError
    return value


def _power(base: Fraction, exponent: Fraction) -> Fraction:
    if exponent.denominator != 1:
        raise InputError(
            "A root is no fraction, so ties between paths could not be decided exactly. "
            "Use whole powers in the weight."
        )
    if abs(exponent) > _LARGEST_POWER:
        raise OverflowError
    return base ** int(exponent)


PAPERS = Weight("1/d")


def weight_of(given: object) -> Weight:
    """A caller's formula or number. None and an empty text stand for the paper's rule."""
    if not (given is None or isinstance(given, str | Real)):
        raise wrong(given, "weight", 'a formula in d, such as "1/(d-1)"')
    return PAPERS if given is None or not str(given).strip() else Weight(str(given))
