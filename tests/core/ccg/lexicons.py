"""Random lexicons that do parse their sentence, and the meaning of a derivation."""

from itertools import count

from edgewise.ccg import rules

ATOMS = ["S", "NP", "PP"]


def random_case(rng, *, length=5, features=False, restrictions=False, higher=True, extras=False):
    """A lexicon and a sentence. Most parse: the categories come from splitting S top-down."""

    def atom():
        return rng.choice(ATOMS) + (rng.choice(["", "", "[a]", "[b]", "[a,b]"]) if features else "")

    def slash(direction):
        return direction + (rng.choice(["", "", "", ".", ",", ".,"]) if restrictions else "")

    def any_category(depth):
        if depth == 0 or rng.random() < 0.5:
            return atom()
        argument = any_category(depth - 1 if higher else 0)
        return f"({any_category(depth - 1)}{slash(rng.choice(['/', chr(92)]))}{argument})"

    row = ["S"]
    while len(row) < length:
        i = rng.randrange(len(row))
        result, roll = row[i], rng.random()
        if result in ("conj", "punct", "var\\.,var/.,var"):
            continue
        argument = any_category(1 if higher else 0)
        if roll < 0.45 and (higher or "(" not in result):
            argument = result
        if extras and roll > 0.8:
            row[i : i + 1] = [result, rng.choice(["conj", "conj", "var\\.,var/.,var"]), result]
        elif extras and roll > 0.75:
            row.insert(i + 1, "punct")
        elif rng.random() < 0.5:
            row[i : i + 1] = [f"({result}{slash('/')}{argument})", argument]
        else:
            row[i : i + 1] = [argument, f"({result}{slash(chr(92))}{argument})"]
    if rng.random() < 0.35:  # A swap calls for crossed composition, or spoils the sentence.
        i = rng.randrange(len(row) - 1)
        row[i : i + 2] = row[i + 1], row[i]
    words = [f"w{i}" for i in range(len(row))]
    entries = [*zip(words, row, strict=True)]
    entries += [(rng.choice(words), rng.choice([*row, any_category(2)])) for _ in range(3)]
    lines = [f"{word} => {category}" for word, category in dict.fromkeys(entries)]
    if extras and rng.random() < 0.3:
        lines.insert(0, "%change PP => NP")
    return [":- S, NP, PP", *lines], words


class Raised:
    def __init__(self, value):
        self.value = value

    def __call__(self, function):
        return call(function, self.value)


def call(function, argument):
    return function(argument) if callable(function) else ("call", function, argument)


def meaning(derivation):
    """The derivation's lambda term in normal form, with each word and category as a constant."""
    positions = count()

    def evaluate(step, inputs):
        rule = step.rule
        if rule is rules.LEXICON:
            return ("word", next(positions), step.label)
        if rule is rules.CHANGE:
            return ("change", step.label, inputs[0])
        if rule is rules.ABSORPTION:
            mark = 1 if step.children[1].label == "punct" else 0
            return inputs[1 - mark]
        if rule in rules.RAISING:
            return Raised(inputs[0])
        if rule is rules.COORDINATION:
            left, joint, right = inputs
            if isinstance(left, Raised) and isinstance(right, Raised):
                return Raised(("and", left.value, joint, right.value))
            return ("and", left, joint, right)
        primary, secondary = inputs if rule.slash == "/" else inputs[::-1]
        if rule in rules.APPLICATION:
            return call(primary, secondary)
        return lambda x: call(primary, call(secondary, x))

    def written(value, depth):
        if callable(value):
            return ("lambda", written(value(("bound", depth)), depth + 1))
        return tuple(written(v, depth) for v in value) if isinstance(value, tuple) else value

    return written(derivation.fold(lambda word: word, evaluate), 0)
