"""How words are marked, and what stands between symbols."""

import re
from collections import defaultdict

from edgewise.grammars.names import OPENING_QUOTES, may_mean_empty, means_empty
from edgewise.grammars.notation.detect.survey import QUOTED, Alternative, Survey
from edgewise.grammars.notation.notes import brief
from edgewise.grammars.notation.weights import NUMBER, written_weight

_DECORATION = r"(?:_?\d+|_[a-z]|[₀-₉ₐ-ₜ]+)?['′’]*"
_FORMAL_NAME = rf"<?[A-ZΑ-ΩА-Я]{_DECORATION}>?|[A-Z][a-z]|<[a-z]>"
_PIECE = r"""'[^'\s]+'|"[^"\s]+"|''|<\w[^<>]*>|[^\s()\[\]{},;?*+、，]+"""


def _unweighted(survey: Survey) -> list[Alternative]:
    dialect = survey.dialect
    weight = written_weight(dialect.weights, dialect.lead).pattern
    stop = r"|[.;]$" * (dialect.stops == "stops")
    in_front = any(line.weight for line in survey.lines)
    first = rf"|^{NUMBER} " * (dialect.weights == "weights-first" and not in_front)
    cut = re.compile(weight + stop + first).sub
    return [
        Alternative(head, cut("", text).strip(), line) for head, text, line in survey.alternatives
    ]


def words(survey: Survey) -> str:
    if survey.dialect.family == "prolog":
        return "mostly-quoted" if survey.has(r"\[") else "unquoted"
    unknown = re.findall(rf"(?m)^(?!\||\[?{NUMBER}\]?$).+", survey.bare)
    quoted = len(survey.chunks) - len(survey.bare.split())
    # In NLTK's notation, all that lacks rules and quotes is a category with its capital.
    as_in_nltk = all(re.fullmatch(r"""'[^']+'|"[^"]+"|[A-Z][\w/^<>-]*""", c) for c in unknown)
    marked = len(re.findall(f"(?m)^[{OPENING_QUOTES}]", survey.bare))
    signs = marked and all(" -> " in line.text for line in survey.lines)
    if quoted > 10 * len(unknown) or (as_in_nltk and (quoted or signs)):
        return "mostly-quoted"
    if len(unknown) > 10 * (quoted + marked) + 500:  # So many words, and no letters.
        return "unquoted"
    alternatives = _unweighted(survey)
    if _quotes_its_words(survey, alternatives):
        return "mostly-quoted"
    return _touching(survey, alternatives) or "unquoted"


def _quotes_its_words(survey: Survey, alternatives: list[Alternative]) -> bool:
    """Whether quoted words are the rule. An unquoted text may still quote a few, such as '|'."""
    names, bnf = survey.names, survey.dialect.bnf
    chunks = (chunk for one in alternatives for chunk in one.text.split() if chunk not in names)
    pieces = re.findall(_PIECE, " ".join(chunks))
    lettered = list(filter(QUOTED.fullmatch, pieces))
    bare = [p for p in pieces if p[0].isalnum() and p not in names and "'q'" not in p]
    bare = [p for p in bare if not (means_empty(p) or may_mean_empty(p))]
    small = any(name[0].islower() for name in names)
    if not lettered and ("'?'" not in pieces or (bare and small)):
        return False
    fitting = [
        p for p in bare if p[0].isupper() or (small and p[0].islower()) or p.upper() in names
    ]
    if len(lettered) + pieces.count("'?'") >= len(bare) - len(fitting) * (not bnf):
        return True
    # To NLTK, the bare symbols beside a quoted word are categories that lack rules.
    plain = [p for p in lettered if re.fullmatch(".[a-z]{2,}.", p) and p[1:-1] not in names]
    if 20 * len(plain) > len(bare) and alternatives[0].line.token("arrow").text == "->" and not bnf:
        message = (
            f"A bare symbol is read as a word. But {brief(plain[0])} is in quotes, so it "
            "could be a category."
        )
        survey.doubt("unquoted", "quoted", message)
    return False


def _touching(survey: Survey, alternatives: list[Alternative]) -> str | None:
    """Whether symbols touch, as in `aSb` and `E+T`. Only names of one capital can do that."""
    names = survey.names
    formal = sorted((n for n in names if re.fullmatch(_FORMAL_NAME, n)), key=len, reverse=True)
    rows = [(one.head, one.text.split()) for one in alternatives]
    chunks = {chunk for _, row in rows for chunk in row}
    apart = [(h, row) for h, row in rows if row[1:] and names & {c.strip("()[]?*+⁺∗") for c in row}]
    longer = names.difference(formal)
    if not formal or len(longer) > len(formal) or longer & (chunks | {head for head, _ in apart}):
        return None
    name = re.compile("|".join(map(re.escape, formal)))
    kinds: dict[str, list[str]] = defaultdict(list)
    for chunk in chunks - names:
        if not means_empty(chunk) and chunk[0] not in "'\"":
            kinds[_kind(name.sub("\0", chunk), spaced=bool(apart))].append(chunk)
    if kinds["letters"] or kinds["signs"]:
        return "letters" if kinds["letters"] or (kinds["initial"] and not apart) else "unspaced"
    # `ab` is two symbols where a and b also stand alone, beside a category.
    singles = {chunk for _, row in apart or rows for chunk in row}
    runs = [c for c in kinds[""] if len(c) > 1 and (c.isalnum() or not apart) and singles >= set(c)]
    wordy = [c for c in kinds[""] + kinds["initial"] if len(set(c)) > 2 and c not in runs]
    grounded = any(not name.search(one.text) for one in alternatives)
    likely = (kinds["capitals"] and not survey.dialect.bnf) or kinds["initial"]
    if not ((likely or (runs and not wordy)) and grounded) or (apart and wordy):
        return None
    message = "Each letter is read as a symbol. Letters that touch could also be one word."
    rival = "unquoted" if apart else "unspaced" if wordy else None
    return survey.doubt("letters", rival, message) if rival else "letters"


def _kind(shape: str, *, spaced: bool) -> str:
    """What the categories of a chunk touch. They are NUL in its shape."""
    runs = re.findall(r"[^\W\d_A-Z]+", shape)
    if re.fullmatch(r"[()]{2,}", shape) and not spaced:
        return "signs"
    if "\0" not in shape or (spaced and any(len(set(run)) > 2 for run in runs)):
        return ""
    if re.fullmatch(r"[(\[{]*\0[?*+⁺∗]?[)\]}]*[?*+,]?", shape) and (spaced or shape[0] == "\0"):
        return ""  # As in `(D) N*`.
    if spaced and re.search(r"[A-Z]|[\w\0][.&/-]|[.&/-]\w|^\*\0\*", shape):
        return ""  # As in `NP` and `S.`, where N and S have rules.
    if re.fullmatch(r"[\0A-Z]+", shape):
        return "capitals"
    if re.fullmatch(r"\0[^\W\d_A-Z]+", shape):
        return "initial" if len(set(shape)) < 4 else ""  # `Sa`, but also `Sam`.
    return "letters" if re.search(r"[^\W_A-Z]\0|\0[^\W_A-Z]", shape) else "signs"


def sequence(survey: Survey) -> str:
    names = survey.names
    if survey.dialect.family == "prolog" or not survey.has(r"[,+]") or "," in names:
        return "spaces"
    alternatives = _unweighted(survey)
    # Early transformational grammars write `S → NP + VP`, where arithmetic would recurse.
    for head, text, _ in alternatives:
        for pair in re.findall(r"\b([A-Z]P)(?: \+ |\+)(?=(\w+))", text):
            if head not in pair and names.issuperset(pair) and "+".join(pair) not in names:
                return "pluses"
    rows = ((one, re.split(r"[ ,]+", one.text)) for one in alternatives)
    phrasal = [(one, row) for one, row in rows if len(row) > 1 and not names.isdisjoint(row)]
    listed = [
        one.head in row for one, row in phrasal if re.fullmatch(r"(?:[^ ,]++, ?)+[^ ,]+", one.text)
    ]
    iso = any(one.line.token("arrow").text == "=" and "," in one.text for one, _ in phrasal)
    if survey.dialect.quoted and (iso or len(listed) == len(phrasal) > 0):
        return "commas"
    if len(listed) < len(phrasal) or all(listed):  # `L → L, x` is a list with commas of its own.
        return "spaces"
    message = "Commas are read as only separating symbols. They could also be words."
    return survey.doubt("commas", "spaces", message)


def alternatives(survey: Survey) -> str:
    """In a text with no bars, `N -> owls / bats` and `S -> aSb/ε` list alternatives."""
    if survey.has_unquoted("/") and not any("|" in line.body for line in survey.lines):
        for found in survey.find(r"(?<!\S)([^\W\d]+|'\w+') / ([^\W\d]+|'\w+')(?!\S)|\S ?/ ?(\S+)$"):
            listed = found[1] != found[2] and survey.names.isdisjoint(found.groups()[:2])
            if listed or means_empty(found[2] or found[3]):
                message = "The text has no |, so / is read in its place. It could also be a word."
                return survey.doubt("slashes", "bars", message)
    return "bars"


def empty(survey: Survey) -> str:
    """A sign that stands only alone, and for several phrases, is that course's empty rule."""
    signs = set(filter(may_mean_empty, survey.chunks))
    rows = [(one.head, one.text.split()) for one in _unweighted(survey)] if signs else []
    phrasal = {head for head, row in rows if len(row) > 1}
    for sign in sorted(signs - {chunk for _, row in rows if len(row) > 1 for chunk in row}):
        heads = {head for head, row in rows if row == [sign]}
        if len(heads & phrasal) > 1 and not (sign == "e" and survey.dialect.unspaced):
            message = f"{sign} is read as the empty rule. It could also be a word."
            return survey.doubt("more-empties", "usual-empties", message)
    return "usual-empties"
