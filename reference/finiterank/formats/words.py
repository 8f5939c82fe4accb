"""Words as text and as JSON. A word can be far too long to spell out."""

from collections.abc import Callable, Sequence

from finiterank.finite.words import Word, subwords

# Pairs of a generator, counted from 1, and its exponent.
Syllables = tuple[tuple[int, int], ...]
MOST_SYLLABLES = 40
MOST_LETTERS = 200


def short_forms(words: Sequence[Word]) -> dict[Word, Syllables]:
    """The freely reduced form of each word and factor that is built from short ones and is short.

    >>> a, b = Word.generator(0), Word.generator(1)
    >>> short_forms([word := a**1000 * b * b.inverse() * a])[word]
    ((1, 1001),)
    """
    forms: dict[Word, Syllables] = {}
    for step in subwords(words):
        if not step.factors:
            forms[step] = ((abs(step.letter), 1 if step.letter > 0 else -1),) * bool(step.letter)
        elif all(factor in forms for factor in step.factors):
            joined = _joined(*(forms[factor] for factor in step.factors))
            if len(joined) <= MOST_SYLLABLES:
                forms[step] = joined
    return forms


def _joined(left: Syllables, right: Syllables) -> Syllables:
    while left and right and left[-1][0] == right[0][0]:
        if exponent := left[-1][1] + right[0][1]:
            return (*left[:-1], (right[0][0], exponent), *right[1:])
        left, right = left[:-1], right[1:]
    return left + right


def spelt(syllables: Syllables, name: Callable[[int], str] = "g{}".format, one: str = "1") -> str:
    """A product of powers.

    >>> spelt(((2, 1), (1, -3)))
    'g2*g1^-3'
    """
    return "*".join(name(i) + (f"^{e}" if e != 1 else "") for i, e in syllables) or one


def word_text(word: Word) -> str:
    """The word for people, if it is short."""
    if (form := short_forms([word]).get(word)) is None:
        return f"a straight-line program of {len(word.program())} steps; --json gives it"
    return spelt(form)


def word_json(word: Word) -> dict[str, object]:
    """The word as a straight-line program."""
    return {"program": word.program()}


def spelt_in_steps(
    words: Sequence[Word], name: Callable[[int], str], one: str
) -> tuple[list[str], list[str]]:
    """Products that define w[1], w[2], … in turn, and the words in terms of those."""
    forms, steps, named = short_forms(words), list[str](), dict[Word, str]()

    def text(word: Word) -> str:
        return named[word] if word in named else spelt(forms[word], name, one)

    for step in subwords(words):
        if step not in forms:
            steps.append("*".join(map(text, step.factors)))
            named[step] = f"w[{len(steps)}]"
    return steps, [text(word) for word in words]


def words_as_json(words: Sequence[Word]) -> list[object]:
    """Each word as its list of letters if that is short, and else as its program.

    >>> words_as_json([Word.generator(1) ** -2])
    [[-2, -2]]
    """
    forms = short_forms(words)
    return [
        [i if e > 0 else -i for i, e in forms[word] for _ in range(abs(e))]
        if word in forms and sum(abs(e) for _, e in forms[word]) <= MOST_LETTERS
        else word_json(word)
        for word in words
    ]
