"""The best models that we know for general solvers. None gives a proof.

The integer programs are lent the prover's contraction and its search for violated cuts.
"""
