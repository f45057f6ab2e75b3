"""Check the order of imports that pyproject.toml sets. import-linter has no ``python -m`` of its own."""

from importlinter.cli import lint_imports_command

lint_imports_command()
