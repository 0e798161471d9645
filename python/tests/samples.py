"""Problems that several tests use."""

from functools import partial

import refute

WORK = 100_000_000
prove = partial(refute.prove, time_limit=None, work_limit=WORK)

MORTALS = """
fof(all, axiom, ![X]: (human(X) => mortal(X))).
fof(one, axiom, human(socrates)).
fof(other, axiom, dog(argos)).
"""
THEOREM = MORTALS + "fof(goal, conjecture, mortal(socrates)).\n"
NON_THEOREM = MORTALS + "fof(goal, conjecture, mortal(argos)).\n"

# Only infinite sets are models, so the model finder never ends, and only a saturation decides it.
INFINITE = "fof(a, axiom, ![X, Y]: (s(X) != z & (s(X) = s(Y) => X = Y)))."
