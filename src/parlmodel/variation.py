"""Our changes to the article's model. They concern only those who are chosen by lot."""

import warnings
from dataclasses import dataclass, field, fields, replace

from parlmodel import parsing
from parlmodel.model import Model, read_quorums

_LARGEST_ERROR = 10  # five times the width of the plane
_LABEL_START = "varied: "


@dataclass(frozen=True)
class Variation:
    """How those chosen by lot differ from the article's independents. The defaults change nothing.

    Parties, proposers, and the true social gain by which welfare is measured, stay as they are.

    Attributes:
        leniency: From −2 to 2. The corner of an independent's window moves from (x, y) to
            (x − leniency, y − leniency), so above 0 they are easier to please.
        private_error: Each adds a normal error of their own, with this standard deviation, to an act's
            social gain.
        shared_error: All of them add the same normal error, drawn for each act with this standard deviation.
        citizens: The size of a second chamber, whose members are drawn like independents and vote like them,
            but propose nothing. A law needs both chambers.
        citizens_quorum: That chamber's quorum, spelled like q. The model's pass rule applies to it.

    Example:
        >>> second_chamber = pm.Variation(citizens=100)
        >>> curve = pm.expected(pm.Model(), p=0.6, q="1/2", n_ind=0, variation=second_chamber)
        >>> curve["efficiency"].round(1).tolist()
        [14.8]
    """

    # Declared as the fields of `Model` are. A field with `parse` is kept as text, in one spelling.
    leniency: float = field(
        default=0.0, metadata={"bounds": (-2, 2), "help": "From -2 to 2: how easily those by lot say yes."}
    )
    private_error: float = field(
        default=0.0,
        metadata={"bounds": (0, _LARGEST_ERROR), "help": "Sd of their own errors in judging a law."},
    )
    shared_error: float = field(
        default=0.0,
        metadata={"bounds": (0, _LARGEST_ERROR), "help": "Sd of an error that all by lot share."},
    )
    citizens: int = field(
        default=0, metadata={"bounds": (0, parsing.MAX_SEATS), "help": "Size of a second chamber by lot."}
    )
    citizens_quorum: str = field(
        default="1/4",
        metadata={"parse": parsing.quorum_or_votes, "help": "The citizens' quorum, such as '30 votes'."},
    )

    def __post_init__(self) -> None:
        for setting in fields(self):
            object.__setattr__(self, setting.name, parsing.declared(setting, getattr(self, setting.name)))
        quorum = parsing.quorum_or_votes("citizens_quorum", self.citizens_quorum)
        if self.citizens and isinstance(quorum, parsing.Votes):
            parsing.whole("the votes of citizens_quorum", quorum.count, 1, self.citizens)
        if not self.citizens and self.citizens_quorum != Variation.citizens_quorum:
            warnings.warn("citizens_quorum has no effect, as there are no citizens", stacklevel=3)

    @property
    def changes_judgement(self) -> bool:
        """Whether those chosen by lot judge a law differently from the article's independents."""
        return bool(self.leniency or self.private_error or self.shared_error)

    @property
    def is_neutral(self) -> bool:
        """Whether this is the article's model."""
        return not self.changes_judgement and not self.citizens

    @property
    def label(self) -> str:
        """The text in the `label` column of a table that was made with this variation. Empty if neutral."""
        if self.is_neutral:
            return ""
        names = [setting.name for setting in fields(self) if getattr(self, setting.name)]
        if not self.citizens:
            names.remove("citizens_quorum")
        return _LABEL_START + " ".join(f"{name}={getattr(self, name)}" for name in names)

    def citizens_needed(self, model: Model) -> int:
        """The fewest yes votes that pass a law in the second chamber, or 0 if there is none.

        Args:
            model: Gives the pass rule.

        Example:
            >>> pm.Variation(citizens=100).citizens_needed(pm.Model())
            26
        """
        if not self.citizens:
            return 0
        second_chamber = replace(model, seats=self.citizens)
        [quorum] = read_quorums(second_chamber, self.citizens_quorum)
        return second_chamber.votes_needed(quorum)


NEUTRAL = Variation()


def read_variation(variation: Variation | None) -> Variation:
    """Check the argument `variation`. None stands for the article's model."""
    if not isinstance(variation, Variation | None):
        raise parsing.refuse("variation", variation, "a parlmodel.Variation")
    return variation or NEUTRAL


def names_a_variation(label: object) -> bool:
    """Whether a curve with this label was made with a variation."""
    return str(label).startswith(_LABEL_START)
