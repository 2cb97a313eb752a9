"""Checking a student's parser, which is a `function(grammar, tokens)`.

tasks       `TASKS`: each one's statement, the rules that it allows, and a skeleton
preparing   `prepare(task, grammar, tokens)`: any user's input as a `Case` that the task allows
judging     `judge(task, case, returned)`: a `Verdict`, with the root cause first
running     `run(call, ...)`: the student's code under a bound, or its `Crash`
checking    `check(function, task)`: all the cases, and a `Report` on the smallest failure

`tables` and `items` judge the two kinds of chart. `cases`, `shrinking` and `slips` serve the check.
"""
