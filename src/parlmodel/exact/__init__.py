"""Ensemble means of acceptance and efficiency by quadrature, with no random numbers.

Both are linear in the acts, so they follow from the chance that one act passes. Given its social gain y,
and averaged over everyone else's place:

- each other independent says yes with the chance t(y) that `backing` gives, so their yes count is binomial;
- each party's centre lies below y with chance g(y), and its yes votes then follow a distribution that
  does not depend on y.

So y matters to the parties only through k, the number of them below it: any one set of k among m parties
is that set with chance g^k (1 − g)^(m − k). `independents` integrates over y for each k, `parties` counts
the parties' votes for each k, and `means` joins the two.

A variation changes only t and the weights of the `quadrature`: a shared error blurs them along y, and a
second chamber scales them by the chance that it consents.
"""

from parlmodel.exact.means import expected

__all__ = ["expected"]
