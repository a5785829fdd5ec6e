"""Keep what only a running kernel knows: the figures in the prose, and the exercises' answers."""

import ast
from typing import Any

from docutils import nodes
from myst_nb.ext.eval import EvalRoleAny, retrieve_eval_data
from sphinx.util.docutils import SphinxDirective


def recorded(env: Any, page: str) -> dict[str, str]:
    """Each figure by its expression, and each sealed answer by its `check_key`."""
    values: dict[str, str] = env.metadata[page].setdefault("evaluated", {})
    return values


class RecordingEval(EvalRoleAny):  # type: ignore[misc]
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        result, messages = super().run()
        for node in result:
            for text in list(node.findall(nodes.Text)):
                # A figure stays on one line with its standard error.
                text.parent.replace(text, nodes.Text(text.replace(" ± ", "\xa0±\xa0")))
        env = self.document.settings.env
        recorded(env, env.docname)[self.text] = "".join(node.astext() for node in result)
        return result, messages


class SelfCheck(SphinxDirective):
    """In a solution: the argument evaluates to the answer, and the body says what to hand in."""

    required_arguments = 1
    final_argument_whitespace = True
    has_content = True

    def run(self) -> list[nodes.Node]:
        module = "__import__('censored_entropy.book.exercises').book.exercises"
        (output,) = retrieve_eval_data(self.state.document, f"{module}.seal({self.arguments[0]})")
        sealed = ast.literal_eval(output.data["text/plain"])
        recorded(self.env, self.env.docname)[check_key(self.arguments[0], self.content[0])] = sealed
        return []


def check_key(expression: str, request: str) -> str:
    return f"{expression} # {request}"
