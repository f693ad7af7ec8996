"""The ways to read the article under which its claims are judged."""

from itertools import product
from typing import NamedTuple, get_args

from parlmodel.aliases import Bend, Independents, Members, PartyVote, PassRule, Welfare
from parlmodel.study.config.settings import Settings

# The settings that change what is simulated. The other two only change how results are read.
OF_THE_MODEL = ("party_vote", "independents", "members", "pass_rule")


class Reading(NamedTuple):
    """A choice at each place where the article allows more than one."""

    party_vote: PartyVote
    independents: Independents
    members: Members
    pass_rule: PassRule
    welfare: Welfare
    bend: Bend

    @classmethod
    def of(cls, settings: Settings) -> "Reading":
        """The run's own."""
        model = settings.model
        of_the_model = (model.party_vote, model.independents, model.members, model.pass_rule)
        return cls(*of_the_model, settings.welfare, settings.detectors.bend)

    @property
    def variant(self) -> dict[str, str]:
        """Its settings of the model."""
        return {name: value for name, value in self._asdict().items() if name in OF_THE_MODEL}


# The supplement's pseudocode. Of independents and of the bend the supplement says two things; there this
# takes the one that serves the article's statements better.
SUPPLEMENT = Reading("per_voter", "uniform", "normal", "more_than", "welfare_zero_filled", "signed")


def readings(own: Reading) -> list[Reading]:
    """`own`, then the combinations of the three main settings, each other change alone, and `SUPPLEMENT`."""
    combined = [
        own._replace(party_vote=party_vote, independents=independents, welfare=welfare)
        for party_vote, independents, welfare in product(*map(get_args, (PartyVote, Independents, Welfare)))
    ]
    alone = [
        *(own._replace(members=members) for members in get_args(Members)),
        *(own._replace(pass_rule=pass_rule) for pass_rule in get_args(PassRule)),
        *(own._replace(bend=bend) for bend in get_args(Bend)),
    ]
    return list(dict.fromkeys([own, *combined, *alone, SUPPLEMENT]))


def variants(own: Reading) -> list[dict[str, str]]:
    """The distinct models among the readings, as changes to the run's."""
    distinct = {tuple(reading.variant.values()): reading.variant for reading in readings(own)}
    return list(distinct.values())
