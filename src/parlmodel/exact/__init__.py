"""Ensemble means of acceptance and efficiency by quadrature, with no random numbers.

Both are linear in the acts, so they follow from the chance that one act passes. Given its social gain y,
and averaged over everyone else's place:

- each other independent says yes with the chance t(y) that `backing` gives, so their yes count is binomial;
- each party's centre lies below y with chance g(y), and its yes votes then follow a distribution that
  does not depend on y.

So the parties' votes are a weighted sum over a few `cases`, in which only the weights depend on y.
`independents` integrates over y for each case, `parties` counts the parties' votes in each, and `means`
joins the two. `search` does so for every quorum at once.

A variation changes only t and the weights of the `quadrature`: a shared error blurs them along y, and a
second chamber scales them by the chance that it consents.
"""

from parlmodel.exact.means import expected

__all__ = ["expected"]
