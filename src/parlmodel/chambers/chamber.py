"""A chamber as it sits today, and as it would with more or fewer independents."""

from collections.abc import Sequence
from dataclasses import dataclass

from parlmodel import parsing


@dataclass(frozen=True)
class Party:
    """A party in a chamber.

    Attributes:
        name: Any text; no two parties of a chamber share one.
        seats: Its seats today.
        coalition: Parties with the same text here, in any letter case, back each other's proposals. Empty
            for a party on its own.

    Example:
        >>> pm.Party("Harbour", 41, coalition="Government")
        Party(name='Harbour', seats=41, coalition='Government')
    """

    name: str
    seats: int
    coalition: str = ""

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not self.name.strip():
            raise parsing.refuse("a party's name", self.name, "some text")
        if not isinstance(self.coalition, str):
            raise parsing.refuse(f"the coalition of {self.name}", self.coalition, "text")
        seats = parsing.whole(f"the seats of {self.name}", self.seats, 0, parsing.MAX_SEATS)
        object.__setattr__(self, "seats", seats)


@dataclass(frozen=True)
class Chamber:
    """A parliament as it sits today. `read_chamber` makes one from a file.

    Attributes:
        parties: From 1 to 500 of `Party`.
        independents: The members who belong to none.

    Example:
        >>> chamber = pm.Chamber([pm.Party("Harbour", 27), pm.Party("Summit", 18)], independents=5)
        >>> chamber.seats
        50
    """

    parties: Sequence[Party]
    independents: int = 0

    def __post_init__(self) -> None:
        object.__setattr__(self, "parties", tuple(self.parties))
        independents = parsing.whole("independents", self.independents, 0, parsing.MAX_SEATS)
        object.__setattr__(self, "independents", independents)
        if not all(isinstance(party, Party) for party in self.parties):
            raise parsing.refuse("parties", self.parties, "a sequence of parlmodel.Party")
        parsing.whole("the number of parties", len(self.parties), 1, parsing.MAX_PARTIES)
        parsing.whole("the parties' seats", self.seats - self.independents, 1, parsing.MAX_SEATS)
        parsing.whole("the chamber's seats", self.seats, 1, parsing.MAX_SEATS)
        names = [party.name.casefold() for party in self.parties]
        if twice := [party.name for party in self.parties if names.count(party.name.casefold()) > 1]:
            raise ValueError(f"two parties are named {twice[0]!r}")

    @property
    def seats(self) -> int:
        """The size N of the chamber."""
        return self.independents + sum(party.seats for party in self.parties)

    def allocate(self, n_ind: int) -> tuple[int, ...]:
        """Each party's seats when `n_ind` go to independents.

        The rest are shared in proportion to today's seats by largest remainder, with ties to the larger
        party and then to the earlier one.

        Args:
            n_ind: The number of independents, today's included.

        Returns:
            The seats, in the order of `parties`.

        Example:
            >>> pm.Chamber([pm.Party("Harbour", 30), pm.Party("Summit", 20)]).allocate(10)
            (24, 16)
        """
        left = self.seats - parsing.whole("n_ind", n_ind, 0, self.seats)
        total = self.seats - self.independents
        shares = [divmod(left * party.seats, total) for party in self.parties]
        by_remainder = sorted(range(len(shares)), key=lambda i: (-shares[i][1], -self.parties[i].seats, i))
        rounded_up = set(by_remainder[: left - sum(whole for whole, _ in shares)])
        return tuple(whole + (i in rounded_up) for i, (whole, _) in enumerate(shares))

    def _sides(self) -> list[int]:
        """For each party, the index of the first party in its coalition, or else its own."""
        first: dict[str | int, int] = {}
        return [first.setdefault(p.coalition.strip().casefold() or i, i) for i, p in enumerate(self.parties)]
