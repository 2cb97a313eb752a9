"""The model that is trained on the whole treebank, and the sentences that it is given."""

from functools import lru_cache

from edgewise.bridge.collins.heads import HeadRulesSource, rules_text
from edgewise.bridge.treebank.corpus import load_trees
from edgewise.grammars.tokenizing import Tokenized, tokenize
from edgewise.learning.collins.counting import count
from edgewise.learning.collins.head_rules import HeadRules
from edgewise.learning.collins.parser import CollinsParser, check_length
from edgewise.learning.treebank.corpus import Treebank


class CollinsSentence(HeadRulesSource):
    sentence: str


@lru_cache(maxsize=1)
def _trained(treebank: Treebank, rules: str) -> CollinsParser:
    return CollinsParser(count(treebank.trees, HeadRules(rules)))


def trained(source: HeadRulesSource) -> CollinsParser:
    return _trained(load_trees(source["corpus"]), rules_text(source))


def read_sentence(parser: CollinsParser, sentence: str) -> Tokenized:
    read = tokenize(sentence, parser.model.lexicon.words)
    check_length(read.tokens)
    return read
