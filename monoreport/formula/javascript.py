"""The JavaScript spelling of a formula, so that a page evaluates what the dossier prints."""

import ast

from monoreport.formula.worksheet import CONSTANTS, Formula

_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_FUNCTIONS = {
    **{name: f"Math.{name}" for name in ("sin", "cos", "tan", "tanh", "sqrt", "exp", "log10", "abs", "min", "max")},
    "ln": "Math.log",
    "arctan": "Math.atan",
    "arccot": "((x) => Math.atan2(1, x))",
}


def _expression(node: ast.expr) -> str:
    """Every operation is fenced, because the two languages bind a minus sign and a power differently."""
    match node:
        case ast.Constant(value=int(value) | float(value)):
            return repr(value)
        case ast.Name(id=name):
            return name
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return f"(-{_expression(operand)})"
        case ast.BinOp(op=operator, left=left, right=right) if type(operator) in _OPERATORS:
            return f"({_expression(left)} {_OPERATORS[type(operator)]} {_expression(right)})"
        case ast.Call(func=ast.Name(id=name), args=arguments) if name in _FUNCTIONS:
            return f"{_FUNCTIONS[name]}({', '.join(map(_expression, arguments))})"
    raise NotImplementedError(ast.unparse(node))


def function(formula: Formula) -> str:
    """An arrow function that takes the formula's symbols by name. An integral has no spelling.

    >>> from monoreport.text import _
    >>> function(Formula("lambda_ = c / f", _("The wavelength.")))
    '({ c = 299792458.0, f }) => (c / f)'
    """
    names = (f"{name} = {float(CONSTANTS[name])!r}" if name in CONSTANTS else name for name in formula.inputs)
    return f"({{ {', '.join(names)} }}) => {_expression(formula.tree.body)}"
