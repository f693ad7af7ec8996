"""The two ways to average efficiency."""

import pandas as pd
import pytest

from parlmodel.efficiency import with_efficiency

CURVE = pd.DataFrame(
    {
        "acceptance": [40.0, 2.0, 0.0],
        "welfare": [0.25, 0.5, None],
        "welfare_zero_filled": [0.25, 0.25, 0.0],
        "efficiency": [12.0, 1.5, 0.0],
        "efficiency_se": 0.1,
    }
)


def test_the_product_of_means_takes_the_chosen_welfare_and_has_no_error():
    product = with_efficiency(CURVE, "product_of_means", "welfare")
    assert list(product["efficiency"]) == [10, 1, 0] and "efficiency_se" not in product
    assert list(with_efficiency(CURVE, "product_of_means", "welfare_zero_filled")["efficiency"]) == [
        10,
        0.5,
        0,
    ]


def test_the_default_changes_nothing_and_an_unknown_choice_fails():
    assert with_efficiency(CURVE, "efficiency", "welfare").equals(CURVE)
    with pytest.raises(AssertionError):
        with_efficiency(CURVE, "median", "welfare")
