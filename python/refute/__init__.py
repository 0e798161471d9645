"""An automated theorem prover for first-order logic.

Every proof, model, saturation and answer is verified by an independent checker.

>>> import refute
>>> solution = refute.prove('''
...     fof(all, axiom, ![X]: (human(X) => mortal(X))).
...     fof(one, axiom, human(socrates)).
...     fof(who, question, ?[X]: mortal(X)).
... ''')
>>> solution.status, solution.used_axioms, solution.answers[0].tuples
('Theorem', ('all', 'one'), (('socrates',),))
"""

from . import _native
from ._errors import InputError
from ._evidence import Counterexample, Definition, Failure, Model, Proof, Saturation, Step, Table
from ._proving import Axioms, check, list_models, prove
from ._results import Answer, Census, Solution, Verification
from ._terms import Application, Term, Variable

__version__: str = _native.VERSION

__all__ = [
    "Answer",
    "Application",
    "Axioms",
    "Census",
    "Counterexample",
    "Definition",
    "Failure",
    "InputError",
    "Model",
    "Proof",
    "Saturation",
    "Solution",
    "Step",
    "Table",
    "Term",
    "Variable",
    "Verification",
    "check",
    "list_models",
    "prove",
]

# Tracebacks and stored pickles then name no private module, so those are free to move.
for _name in __all__:
    if _name != "Term":
        globals()[_name].__module__ = __name__
