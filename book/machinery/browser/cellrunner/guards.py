"""The book's assertions guard its own numbers, and say nothing about a reader's experiment."""

import ast
from typing import Any


def forgiven(statements: list[ast.stmt], original: str) -> list[ast.stmt]:
    """The statements, in which no assertion that stands in the book's ``original`` can fail.

    Each is still worked out, so that the random numbers after it stay the same.
    """
    if "assert" not in original:
        return statements
    books = {ast.dump(node) for node in ast.walk(ast.parse(original)) if is_guard(node)}

    class Forgiver(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> Any:
            if not is_guard(node) or ast.dump(node) not in books:
                return self.generic_visit(node)
            attempt: Any = ast.parse("try: pass\nexcept Exception: pass").body[0]
            attempt.body = [node]
            return attempt

    return [Forgiver().visit(statement) for statement in statements]


def is_guard(node: object) -> bool:
    """Whether it is an assertion, of Python's or of NumPy's."""
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
        return ast.unparse(node.value.func).startswith("np.testing.assert_")
    return isinstance(node, ast.Assert)
