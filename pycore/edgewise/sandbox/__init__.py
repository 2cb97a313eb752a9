"""What runs in the page's sandbox. A job has a new Python to itself.

A visitor's code runs in one job, which gives a `Recording`. That is not to be trusted, since the
code could have forged it. So a second job, in which no such code runs, makes the picture.

    first job    program, hooks, log, variables, filling, watching, strategies
    between      recording
    second job   showing, steps, cells, items
"""
