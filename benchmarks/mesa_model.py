"""The same model written plainly in Mesa, one agent a legislator, for the default spread of positions."""

import mesa

import parlmodel as pm


class Legislator(mesa.Agent):
    def __init__(self, model: "Parliament", party: int | None, y: float, window: tuple[float, float]) -> None:
        super().__init__(model)
        self.party, self.y, self.window = party, y, window

    def votes_for(self, proposer: "Legislator", party_gains: list[float] | None) -> bool:
        if self is proposer or (self.party is not None and self.party == proposer.party):
            return True
        if self.party is not None and party_gains is not None:
            gain = party_gains[self.party]
        else:
            gain = self.random.uniform(-1, 1)
        return gain >= self.window[0] and proposer.y >= self.window[1]


class Parliament(mesa.Model):
    def __init__(self, rules: pm.Model, p: float, q: str, n_ind: int, seed: int) -> None:
        super().__init__(seed=seed)
        self.rules, self.needed = rules, rules.votes_needed(q)
        self.passed: list[float] = []
        draw, reach = self.random.uniform, rules.centre_range
        for _ in range(n_ind):
            x, y = draw(-1, 1), draw(-1, 1)
            Legislator(self, None, y, (x, y))
        for party, seats in enumerate(rules.party_seats(p, n_ind)):
            centre = (draw(-reach, reach), draw(-reach, reach))
            for _ in range(seats):
                Legislator(self, party, self.random.gauss(centre[1], rules.radius / 3), centre)
        self.legislators = list(self.agents)

    def step(self) -> None:
        """One act."""
        proposer = self.random.choice(self.legislators)
        gains = [self.random.uniform(-1, 1) for _ in range(2)] if self.rules.party_vote == "bloc" else None
        if sum(voter.votes_for(proposer, gains) for voter in self.legislators) >= self.needed:
            self.passed.append(proposer.y)


def legislature(rules: pm.Model, p: float, q: str, n_ind: int, seed: int) -> tuple[float, float]:
    """Acceptance and efficiency of one legislature."""
    parliament = Parliament(rules, p, q, n_ind, seed)
    for _ in range(rules.acts):
        parliament.step()
    return 100 * len(parliament.passed) / rules.acts, 100 * sum(parliament.passed) / rules.acts
