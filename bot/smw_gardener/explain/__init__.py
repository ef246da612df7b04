"""Why a row of the closure holds, or does not. Knows the engine, and no wiki.

    prover = Prover(engine)
    entry = Outliner(Words(label, program.constraints)).of(prover.thorough(row))

`Prover` finds proofs, `why_not` the conditions at which rules fail, `repairs` what would clear a violation.
`Words` puts their parts into sentences, and `Outliner` into a tree to show.
"""
