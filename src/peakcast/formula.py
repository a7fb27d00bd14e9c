"""The small language in which models are written, such as `log(demand) ~ log(gdp) + shortage`.

A formula is parsed and walked, never executed.
"""

import ast
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Self

import numpy as np

DEMAND, TREND, TEMPERATURE, SMOOTHED = "demand", "trend", "temperature", "smoothed"
BUILT_IN = frozenset({DEMAND, TREND, TEMPERATURE, SMOOTHED})
FUNCTIONS = ("log", "diff", "lag")
MAX_LENGTH = 400

Values = Mapping[str, np.ndarray]
"""Series by name, with years along the last axis. Any axes before it are Monte Carlo draws."""


@dataclass(frozen=True)
class Formula:
    target: str
    terms: tuple[str, ...]
    has_constant: bool = True

    @classmethod
    def parse(cls, text: str) -> Self:
        """Read a formula, or raise ValueError with the remedy.

        >>> Formula.parse("log(demand/population) ~ log(gdp/population) + shortage").terms
        ('log(gdp / population)', 'shortage')
        """
        left, tilde, right = " ".join(text.lower().split()).partition("~")
        if not tilde or len(text) > MAX_LENGTH:
            raise ValueError("write a short formula such as `log(demand) ~ log(gdp) + log(price)`")
        target, parts = _tree(left.strip()), _summands(_tree(right.strip()))
        terms = [part for part in parts if ast.unparse(part) not in ("0", "1")]
        for node in (target, *terms):
            _check_grammar(node)
        _check_target(target)
        if any(_uses_own_year(term) for term in terms):
            raise ValueError("on the right of `~`, write `demand` and `smoothed` only inside lag()")
        has_constant = "0" not in map(ast.unparse, parts)
        return cls(ast.unparse(target), tuple(dict.fromkeys(map(ast.unparse, terms))), has_constant)

    def __str__(self) -> str:
        right = self.terms if self.has_constant else ("0", *self.terms)
        return f"{self.target} ~ {' + '.join(right) or '1'}"

    @property
    def labels(self) -> tuple[str, ...]:
        """The name of each coefficient."""
        return ("constant", *self.terms) if self.has_constant else self.terms

    @property
    def names(self) -> frozenset[str]:
        return names_in(self.target).union(*map(names_in, self.terms))

    @property
    def drivers(self) -> list[str]:
        return sorted(self.names - BUILT_IN)

    @property
    def lagged_demand_terms(self) -> list[str]:
        return [term for term in self.terms if DEMAND in names_in(term)]

    @property
    def is_dynamic(self) -> bool:
        """Whether each year's forecast is built on the year before's."""
        return "diff(" in self.target or bool(self.lagged_demand_terms)

    @property
    def first_stage(self) -> Self:
        """The regression whose fitted values are `smoothed`: the trend and the other terms."""
        others = self.without([SMOOTHED, DEMAND, TREND]).terms
        return replace(self, terms=(TREND, *others), has_constant=True)

    def without(self, names: Collection[str]) -> Self:
        return replace(self, terms=tuple(term for term in self.terms if names_in(term).isdisjoint(names)))

    def logged(self) -> list[str]:
        """The expressions whose logarithm is taken."""
        nodes = (node for part in (self.target, *self.terms) for node in ast.walk(_tree(part)))
        return [ast.unparse(argument) for function, argument in map(_call, nodes) if function == "log"]


@cache
def names_in(expression: str) -> frozenset[str]:
    found = {node.id for node in ast.walk(_tree(expression)) if isinstance(node, ast.Name)}
    return frozenset(found.difference(FUNCTIONS))


@cache
def leading_name(expression: str) -> str:
    """The series that a term is about: `gdp` in `log(gdp / population)`."""
    node = _tree(expression)
    while not isinstance(node, ast.Name):
        node = node.left if isinstance(node, ast.BinOp) else _call(node)[1]
    return node.id


def evaluate(expression: str, values: Values) -> np.ndarray:
    """An expression's value in each year; not finite where it has none."""
    with np.errstate(all="ignore"):
        return _evaluate(_tree(expression), values)


def solve_for_demand(target: str, value: np.ndarray, values: Values, years: slice) -> np.ndarray:
    """The demand in `years` that gives the target this value."""
    node = _tree(target)
    with np.errstate(all="ignore"):
        while not isinstance(node, ast.Name):
            if isinstance(node, ast.BinOp):
                value, node = value * _evaluate(node.right, values)[..., years], node.left
                continue
            function, node = _call(node)
            value = np.exp(value) if function == "log" else value + _lag(_evaluate(node, values))[..., years]
    return value


def _evaluate(node: ast.AST, values: Values) -> np.ndarray:
    if isinstance(node, ast.Name):
        return values[node.id]
    if isinstance(node, ast.BinOp):
        left, right = _evaluate(node.left, values), _evaluate(node.right, values)
        return left / right if isinstance(node.op, ast.Div) else left * right
    function, argument = _call(node)
    inner = _evaluate(argument, values)
    if function == "log":
        return np.log(inner)
    return _lag(inner) if function == "lag" else inner - _lag(inner)


def _lag(series: np.ndarray) -> np.ndarray:
    lagged = np.full(series.shape, np.nan)
    lagged[..., 1:] = series[..., :-1]
    return lagged


@cache
def _tree(expression: str) -> ast.AST:
    try:
        return ast.parse(expression, mode="eval").body
    except SyntaxError:
        raise ValueError(f"check the brackets and operators in `{expression}`") from None


def _summands(node: ast.AST) -> list[ast.AST]:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        return _summands(node.left) + _summands(node.right)
    return [node]


def _call(node: ast.AST) -> tuple[str, ast.AST]:
    """A call's function and only argument; no function for anything else."""
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and len(node.args) == 1:
        return ("" if node.keywords else node.func.id), node.args[0]
    return "", node


def _check_grammar(node: ast.AST) -> None:
    function, argument = _call(node)
    if function in FUNCTIONS:
        _check_grammar(argument)
    elif isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div | ast.Mult):
        _check_grammar(node.left)
        _check_grammar(node.right)
    elif not isinstance(node, ast.Name) or node.id in FUNCTIONS:
        raise ValueError(f"replace `{ast.unparse(node)}`: a term has names, *, /, log(), diff() and lag()")


def _check_target(node: ast.AST) -> None:
    function, argument = _call(node)
    if function in ("log", "diff"):
        _check_target(argument)
    elif isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div) and _is_of_drivers(node.right):
        _check_target(node.left)
    elif ast.unparse(node) != DEMAND:
        raise ValueError("on the left of `~`, write `demand`, perhaps over a driver or in log() or diff()")


def _is_of_drivers(node: ast.AST) -> bool:
    return names_in(ast.unparse(node)).isdisjoint(BUILT_IN)


def _uses_own_year(node: ast.AST) -> bool:
    if isinstance(node, ast.Name):
        return node.id in (DEMAND, SMOOTHED)
    return _call(node)[0] != "lag" and any(map(_uses_own_year, ast.iter_child_nodes(node)))
